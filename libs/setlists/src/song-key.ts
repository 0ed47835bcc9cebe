import { foldCharacters } from '#libs/text';

const REMARKS = /(?<=\S)\s*[(（[【〈][^()（）[\]【】〈〉]*[)）\]】〉]/g;
const GUESTS = /(?<=\S)\s*(?:\bfeat\b|\bft\.|\bstarring\b|\bcv[.:：]).*/i;
/** As in `深昏睡 - Deep Coma` and `Starry night ピアノver`. */
const AFTERWORD = /(?<=\P{ASCII})\s+-\s+[ -~]+$|\s+(?:-\s*)?(?:[a-z]+ |\P{ASCII}+ ?)ver(?:sion|\.)?-?$/iu;

/** The same for two ways of writing one title, or one artist: free of case, width, spaces and remarks. */
export function songKey(name: string): string {
  const folded = foldCharacters(name.replace(REMARKS, '').replace(GUESTS, '').replace(AFTERWORD, ''));
  return (folded.replace(/[^\p{L}\p{N}]/gu, '') || folded.replace(/\s/g, '')).slice(0, 200).toWellFormed();
}
