// Chinese and Korean titles put the singer on either side, so the sides are told apart by how they look.
import { foldChinese } from '#libs/text';

const CHINESE_SURNAMES =
  '王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾肖萧田董袁潘蔡蒋余杜叶程苏魏吕丁任沈姚卢姜崔钟谭陆汪范' +
  '廖贾韦傅邹孟熊秦邱尹薛阎段雷侯陶黎贺顾毛郝龚邵钱严戴莫孔汤温康施洪伍巫庾辛齐童费游卓詹庄柯翁邝甄裘邰殷岳凌屠于江高方金夏容古梅';
/** Words of which titles are made, and names hardly ever. */
const TITLE_WORDS = /[的了你我他她是不在爱没吗吧这那么们想就都还要说给着过情恋歌泪梦夜谁]/;
const CHINESE_BAND =
  /(?:乐队|乐团|组合|兄弟|姐妹|合唱团)$|^(?:五月天|苏打绿|动力火车|凤凰传奇|告五人|草蜢|小虎队|那英)$/;

/** From -2 for what is surely a title to 3 for what is surely a singer. A credit counts as its first name. */
export function likenessToChineseName(side: string): number {
  const name = foldChinese(/\p{sc=Han}+/u.exec(side)?.[0] ?? '');
  if (CHINESE_BAND.test(name)) return 3;
  if (TITLE_WORDS.test(name)) return -2;
  if (name.length > 4) return -1;
  if (/^[阿小].$/.test(name)) return 2;
  const hasSurname = name.length > 1 && CHINESE_SURNAMES.includes(name.charAt(0));
  return hasSurname && name.length < 4 ? name.length : 0;
}

const KOREAN_NAME =
  /^[김이박최정강조윤장임한오서신권황안송전홍유고문양손배백허남심노하곽성차주우구민진엄채원천방공현함변염여추도소석선설길연표명기왕금옥육인맹탁국어편용예봉규][가-힣]{2}$/;
/** Particles and endings of verbs. */
const KOREAN_PHRASE = /[가-힣][의을를는에게] |[다요게까네고서면죠줘어해야데나지봐][?!.]*$/;

/** From -1 for a phrase to 1 for a person's name. */
export function likenessToKoreanName(side: string): number {
  return KOREAN_PHRASE.test(side) && side.length > 3 ? -1 : Number(KOREAN_NAME.test(side));
}
