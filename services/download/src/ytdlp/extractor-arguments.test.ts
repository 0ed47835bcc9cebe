import { joinExtractorArguments } from './extractor-arguments.js';

test("an operator's arguments for an extractor follow ours, and do not replace them", () => {
  const args = [
    '--extractor-args',
    'youtube:a=1',
    '--extractor-args',
    'other:b',
    '--extractor-args=YouTube:c=2',
    'youtube:d',
  ];
  expect(joinExtractorArguments(args).slice(3)).toEqual([
    'other:b',
    '--extractor-args',
    'YouTube:a=1;c=2',
    'youtube:d',
  ]);
});
