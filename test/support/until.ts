export { Hopeless, until } from '../../bench/harness/until.js';
