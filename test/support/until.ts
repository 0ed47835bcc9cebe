export { until } from '../../bench/harness/until.js';
