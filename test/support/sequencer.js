import Sequencer from '@jest/test-sequencer';

/**
 * Until it has timings, Jest starts with the largest files. The site's suite is the slowest, but keeps its cases in
 * other files, and would be left to run alone at the end.
 */
export default class SiteFirst extends Sequencer {
  async sort(tests) {
    const isSite = ({ path }) => Number(path.endsWith('/ui/site.test.ts'));
    return (await super.sort(tests)).toSorted((a, b) => isSite(b) - isSite(a));
  }
}
