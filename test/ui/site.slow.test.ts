import { afterAll, afterEach, beforeAll, describe } from '@jest/globals';
import { describeInBrowser } from '../support/browser.js';
import { accessibilityCases } from './accessibility.cases.js';
import { adminCases } from './admin.cases.js';
import { auditCases } from './audit.cases.js';
import { browsingCases } from './browsing.cases.js';
import { chatCases } from './chat.cases.js';
import { fillLibrary } from './library.js';
import { listStateCases } from './list-states.cases.js';
import { movingOnCases } from './moving-on.cases.js';
import { peopleCases } from './people.cases.js';
import { queueCases } from './queue.cases.js';
import { requestCases } from './requests.cases.js';
import { signInCases } from './sign-in.cases.js';
import { Site } from './site.js';
import { subPathCases } from './sub-path.cases.js';
import { watchCases } from './watch.cases.js';

describeInBrowser('the site', () => {
  const site = new Site();
  beforeAll(() => site.start());
  afterEach(() => site.leave());
  afterAll(() => site.stop());

  describe('of an empty archive', () => {
    listStateCases(site);
  });

  describe('of an archive with videos', () => {
    beforeAll(() => fillLibrary(site));
    describe('signing in', () => {
      signInCases(site);
    });
    describe('browsing', () => {
      browsingCases(site);
    });
    describe('watching', () => {
      watchCases(site);
    });
    describe('people', () => {
      peopleCases(site);
    });
    describe('moving on and coming back', () => {
      movingOnCases(site);
    });
    describe('requests', () => {
      requestCases(site);
    });
    describe('administration', () => {
      adminCases(site);
    });
    describe('the queue', () => {
      queueCases(site);
    });
    describe('the audit log', () => {
      auditCases(site);
    });
    describe('under a sub-path', () => {
      subPathCases(site);
    });
    describe('streams', () => {
      chatCases(site);
    });
    // Last, so that the lists hold what the others have left in them.
    describe('accessibility', () => {
      accessibilityCases(site);
    });
  });
});
