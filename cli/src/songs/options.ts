import { InvalidArgumentError, Option } from 'commander';

export function wholeNumber(least: number, most = Infinity) {
  return (text: string): number => {
    const value = /^\d+p?$/.test(text.trim()) ? Number.parseInt(text) : NaN;
    if (value >= least && value <= most) return value;
    const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number, ${range}.`);
  };
}

/** For an option that may be given several times. */
export const each = (value: string, earlier: string[] = []) => [...earlier, value];

export interface MatchOptions {
  readonly threshold: number;
  readonly fuzzy: boolean;
}

export const thresholdOption = () =>
  new Option('--threshold <score>', 'how alike two names must be, from 0 to 100')
    .argParser(wholeNumber(0, 100))
    .default(85);

export const exactOption = () => new Option('--no-fuzzy', 'forgive no misspelling');

export const thresholdOf = ({ threshold, fuzzy }: MatchOptions) => (fuzzy ? threshold : 100);

export const encodingOption = () =>
  new Option('--encoding <name>', 'the code page of files that are not Unicode, such as shift_jis');
