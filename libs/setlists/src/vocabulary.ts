// The words by which a stream's other moments are told from its songs.

const anyOf = (...lists: string[]) => lists.flatMap((list) => list.trim().split(/\s+/)).join('|');

/** The parts of a stream. A few are also the names of songs, which then have an artist beside them. */
const PARTS = anyOf(
  String.raw`op ed opening ending intro introduction outro start starts starting begin begins beginning end ends
    open close closing fin finish waiting wait loading standby screen room soon stream live show the of and
    break brb intermission interlude encore credits endcard card bye goodbye hello hi welcome thanks untitled
    chapter part time last final song songs singing karaoke voice in mic check test sound bgm pre post ad ads`,
  String.raw`開始 開演 開幕 開場 開会式? 閉会式? 閉幕 終了 終演 終わり おわり おしまい 始まり はじまり 解散 締め 〆 配信 本編 枠
    スタート オープニング エンディング イントロ アウトロ エンドカード 待機 画面 蓋絵 ふた絵 [abc]パート パート タイム
    アンコール ラスト 次で 最後の? 前半 後半 曲 歌唱? 提供 乾杯 再開 入場 退場 準備 中 出発進行
    开始 开场 開播 开播 结束 結束 下播 片头 片尾 시작 끝 종료 오프닝 엔딩 방송 대기`,
);
const PART = new RegExp(`^(?:${PARTS})+$`);

/** What is never in a song's title. */
const TALK = new RegExp(
  anyOf(
    String.raw`雑談 (?<![ァ-ー])トーク(?![ァ-ー]) フリートーク 挨拶 あいさつ(?!の) 自己紹介 告知 お知らせ おしらせ 宣伝 声入り 休憩 スパチャ
      スーパーチャット メンシ メンバーシップ マシュマロ読 マロ読 コメント 感想 振り返り 水分補給 給水 お水 くしゃみ あくび 咳払い
      ミュート トラブル(?![ァ-ー]) ^開始$ ^終了$ 音量 マイクテスト チューニング 記念撮影 スクショ サムネ 高評価 チャンネル登録 登録者 同接 初見 リスナー
      配信 歌枠 セトリ タイムスタンプ コーナー ありがとうタイム お披露目 グッズ じゃんけん$ ^おつ(?!きみ|かい) お疲れ ^こん(?:ばん|にち)[はわ]
      杂谈 雜談 闲聊 閒聊 聊天 休息 打招呼 잡담 토크 인사 공지 휴식 후원`,
    String.raw`(?<![a-z.])mc(?![a-z]|\s[a-z]) ^(?:free\s?|small\s|short\s|opening\s|closing\s|ending\s|after\s?)?(?:talk|chat)(?:ting|ing|s)?(?:\s(?:about|time|part|segment|with)\b|[\s\d]*$|\s?[:(])
      zatsu super\s?chats? \bsupas?\b \bsc\sreading donations? announcements? greetings?\b q\s?&\s?a timestamps? set\s?list
      (?:water|bathroom|toilet|short|quick)\sbreak tech(?:nical)?\s(?:issue|difficult|trouble) scuff sneez \bmerch\b \bsponsor
      \bstream\s(?:start|end|begin) (?:closing|opening|final)\s(?:words|remarks|thoughts) \bshout-?outs?\b self[-\s]intro
      thanks?\s(?:you\s)?for\s(?:watching|listening|coming) ^(?:hello|hi|bye),?\s(?:every|chat|guys|all) ^otsu(?!kimi)`,
  ),
);

/** How a remark is worded. Titles are sometimes worded so too, so this counts only where nothing vouches for one. */
const REMARK = new RegExp(
  anyOf(
    String.raw`(?:の話|のお話|の件|について|とは|紹介|登場|説明|報告|発表|公開|練習|予定|企画|質問|相談|裏話|確認|調整|達成|突破)[\d\s!?。]*$
      (?:です|ます|ました|でした|ません|ですね|すぎる?|過ぎる?|かった|やばい|好き|すき|最高|かわいい|可愛い|助かる|たすかる|鳥肌|てる|[^a-z]w+|笑\)?|草)[\s!?。.~〜ー]*$
      ^ここ(?!ろ|に|から) ^この(?:曲|部分|辺|へん|歌|声|とき|時) さすが (?:さん|ちゃん|くん)(?:の|が|は|と|も|、) [がはも].*\.{3}$ ー!{2} !{3}$ \sat$ .{12}[、。].{6} [^」』]+[「『].+[」』]
      好听 好聽 这里 這裡 哈哈 ㅋㅋ ㅠㅠ`,
    String.raw`\b(?:lol|lmao|omg|haha+|xd)\b \b(?:this|that|best|favou?rite|fav)\s(?:part|song|note|moment|bit|one)\b
      \b(?:so|too|very|really)\s(?:good|cute|cool|funny|beautiful|pretty)\b \b(?:is|was)\s(?:amazing|insane|great|awesome)\b
      \b(?:goosebumps|chills|high\snote|her\svoice|his\svoice|talks?\sabout|explains?|reading|reacts?)\b ^(?:\S+\s){4,}\S+\?$ ^(?:\S+\s){10} ^@`,
  ),
);

const folded = (text: string) => text.normalize('NFKC').toLowerCase().trim();

/** Whether the text is only the name of a part of a stream, such as `Opening` or `配信開始`. */
export function isPartName(text: string): boolean {
  const letters = folded(text.replace(/\s*[(（].*[)）]$/, '')).replace(/[^\p{L}]|ー+(?=\P{L}*$)/gu, '');
  // The bound keeps the pattern quick. `ー` ends some of the words, and draws others out.
  return letters.length <= 24 && (PART.test(letters) || PART.test(`${letters}ー`));
}

/** These name a part at either end of a stream, and a song in the middle of one. */
export const isAlsoSong = (text: string) =>
  /^(?:hello|goodbye|start|time|welcome|(?:the )?last song|closing time|the end|bye bye(?: bye)?)$/.test(
    folded(text),
  );

/** How the chapters of a lesson or a game are counted. */
export const isStep = (text: string) =>
  /^(?:part|step|chapter|lesson|section|episode|level|round|day|tip|question)\s?\d/.test(folded(text));

export const isTalk = (text: string) => TALK.test(folded(text));

export const isRemark = (text: string) => REMARK.test(folded(text));

/** `tracks` are those of an album or a mix. `moments` are whatever a viewer found worth a time. */
export type Heading = 'songs' | 'tracks' | 'moments';

const HEADINGS: readonly (readonly [Heading, RegExp])[] = [
  ['tracks', /track\s?list|^tracks\b|トラックリスト|収録曲/],
  [
    'songs',
    /se[tc]\s?-?list|song\s?list|^songs\b|セ(?:ット|ト)リ|せとり|曲目|曲リスト|歌った曲|歌[单單]|[세셋]트?\s?리스트/,
  ],
  [
    'moments',
    /time\s?(?:stamp|line)|タイムスタンプ|highlights?|moments|見どころ|みどころ|雑談|トーク|配信内容|告知|その他|おまけ|^talk|^mc\b/,
  ],
];

export function headingOf(line: string): Heading | undefined {
  const text = folded(line).replace(/^\P{L}+/u, '');
  return text.length > 40 ? undefined : HEADINGS.find(([, pattern]) => pattern.test(text))?.[0];
}

const MUSIC = new RegExp(
  anyOf(
    String.raw`歌枠 歌配信 歌練 歌回 歌会 お歌 おうた うたわく 歌う 歌い 歌って 弾き語り カラオケ メドレー アルバム ライブ(?!配信) セトリ 唱歌 노래`,
    String.raw`\b(?:karaoke|sing(?:ing|s)?|songs|utawaku|concert|unplugged|acoustic|medley|album|ep|mixtape|mix|dj\sset|playlist|soundtrack|ost|setlist|tracklist|3d\s?live|live\sat)\b`,
  ),
);

/** Whether a video's title says that it is a row of songs. */
export const saysMusic = (title: string) => MUSIC.test(folded(title));

export const saysTracks = (text: string) => /\btrack\s?list|\bdj (?:set|mix)\b/i.test(text);
