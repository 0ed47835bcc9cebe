// What Japanese, Korean and Chinese uploads say beside a song's name. These scripts mark no ends of words.

export const HAN = /\p{sc=Han}/u;
export const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}]/u;
export const HANGUL = /\p{sc=Hangul}/u;
export const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

export const CHINESE_NOISE = `(?:${[
  '(?:原版|消音|官方|高音[質质]|[純纯])?(?:伴奏|伴唱)(?:[帶带]|音[樂乐])?|卡拉 ?OK|(?<![a-z])[KM]TV(?![a-z])',
  '[純纯]音[樂乐]|(?:[無无去]|消除?)人[聲声]|消音|[導导]唱|左伴右唱|[帶带]和[音聲声]',
  '(?:[動动][態态]|[滾滚][動动]|拼音|附)?(?:歌[詞词]|字幕)|拼音|[繁簡简](?:[體体]中文|中)|(?:[單单]曲)?[純纯]享|(?<![a-z])pinyin',
  '(?:完整)?(?:高[音畫画][質质]|[高超]清|[無无][損损])(?:修[復复])?|完整版|官方(?:完整)?|正式版',
].join('|')})版?`;

/** The language of a song, which jukeboxes write after its name. With 版 it is a version. */
export const CHINESE_LANGUAGE = '[國国粵粤台臺閩闽英日韓韩]南?[語语](?!版)';

export const KOREAN_NOISE = `(?<![가-힣])(?:${[
  '(?:금영|태진|짱가|은성|뮤즈온)? ?노래방|금영|반주|멜로디 ?(?:제거|포함)|코러스|원곡|원키|악보(?:영상)?',
  '(?:한글|한국어)? ?(?:가사|자막|해석|번역|발음|독음)(?: ?(?:포함|영상|비디오|첨부))?|뮤직 ?비디오|뮤비|공식|고음질|음원',
].join('|')})(?![가-힣])`;

export const JAPANESE_NOISE =
  '(?:練習用|生音風?)?カラオケ(?:音源)?|ガイド(?:メロディー?)?(?:なし|無し|あり|付き?)|オフボーカル|歌詞付き?|原曲キー(?![±+-])';

export const CHANGED_KEY =
  /(?:남자|여자|남|여) ?키|[\d반] ?키 ?(?:올림|내림|업|다운)|キー ?[±+−-] ?\d|[男女]性?キー|[升降]\d? ?(?:[調调]|key)|[男女][調调]/i;

export const EAST_ASIAN_VERSION = new RegExp(
  `${CHANGED_KEY.source}|.版|[合對对]唱|演唱[會会]|[現现][場场]|버전|라이브|듀엣|バージョン|アカペラ|弾き語り|ライブ$(?<!ホロライブ)`,
  'i',
);

/** What a song is to the film, show or game that it comes from. */
export const TIE_IN = String.raw`(?:(?<![A-Za-z])(?:OST|ost|OP|ED)\d?(?![A-Za-z])|オープニング|エンディング|主[題题][歌曲]|挿入歌|劇中歌|片[頭头尾]曲|插曲|주제가|삽입곡|오프닝|엔딩곡)(?:テーマ|曲)?`;
