// Which letters count as which plain one. Found by asking fzf 0.38 about every character, because
// its choice is not Unicode's decomposition: it folds ß and ø, but few capitals.
const VARIANTS: Record<string, string> = {
  A: 'ÀÁÂÃÄÅȺᴀẤẦẨẪẬẮẰẲẴẶ',
  B: 'ƁɃʙᴃ',
  C: 'ÇȻᴄ',
  D: 'ƉƊᴅ',
  E: 'ÈÉÊËƎƐɆᴇẾỀỂỄỆ',
  G: 'Ɠɢʛ',
  H: 'ʜ',
  I: 'ÌÍÎÏİƗɪ',
  J: 'Ɉᴊ',
  K: 'ᴋ',
  L: 'Ƚʟᴌ',
  M: 'Ɯᴍ',
  N: 'ÑƝȠɴᴎ',
  O: 'ÒÓÔÕÖØƆƟᴏᴐỐỒỔỖỘỚỜỞỠỢ',
  P: 'ᴘ',
  Q: 'Ɋ',
  R: 'Ɍʀʁᴙᴚ',
  T: 'ƮȾᴛ',
  U: 'ÙÚÛÜɄᴜỨỪỬỮỰ',
  V: 'ƲɅᴠ',
  W: 'ᴡ',
  Y: 'ÝŸɎʏ',
  Z: 'ᴢ',
  a: 'àáâãäåāăąǎȁȃȧɐɑ\u0363ḁẚạảấầẩẫậắằẳẵặ',
  b: 'ƀƃɓḃḅḇ',
  c: 'çćĉċčƈȼɕʗ\u0368ↄ',
  d: 'ďđƌȡɖɗ\u0369ḋḍḏḑḓ',
  e: 'èéêëēĕėęěǝȅȇȩɇɘɛɜɝɞʚ\u0364ᴈḙḛẹẻẽếềểễệ',
  f: 'ƒḟ',
  g: 'ĝğġģǥǧǵɠɡḡ',
  h: 'ĥħȟɥɦʮ\u036aḣḥḧḩḫẖₕ',
  i: 'ìíîïĩīĭįıǐȉȋɨ\u0365ᴉᵢḭỉịⁱ',
  j: 'ĵǰȷɉɟʝ',
  k: 'ķƙǩʞḱḳḵₖ',
  l: 'ĺļľŀłƚȴɫɬɭḷḻḽₗ',
  m: 'ɯɰɱ\u036bᴟḿṁṃₘ',
  n: 'ñńņňƞǹȵɲɳṅṇṉṋₙ',
  o: 'òóôõöøōŏőơǒǫȍȏȯɔɵ\u0366ᴑᴒᴓᴖᴗọỏốồổỗộớờởỡợ',
  p: 'ƥṕṗₚ',
  q: 'ɋʠ',
  r: 'ŕŗřȑȓɍɹɺɻɼɽɾɿ\u036cᵣṙṛṟ',
  s: 'ßśŝşšſșȿʂṡṣẛₛ',
  t: 'ţťŧƫƭțȶʇʈ\u036dṫṭṯṱẗₜ',
  u: 'ùúûüũūŭůűųưǔȕȗʉ\u0367ᴝᴞᵤṳṵṷụủứừửữự',
  v: 'ʋʌ\u036eᵥṽṿ',
  w: 'ŵʍẁẃẅẇẉẘ',
  x: '\u036fẋẍ',
  y: 'ýÿŷƴȳɏʎẏẙỳỵỷỹ',
  z: 'źżžƶȥɀʐʑẑẓẕ',
};

let plainLetters: Map<number, number> | undefined;

export function withoutAccent(point: number): number {
  if (point < 0xc0) return point;
  plainLetters ??= new Map(
    Object.entries(VARIANTS).flatMap(([plain, variants]) =>
      Array.from(variants, (variant) => [variant.charCodeAt(0), plain.charCodeAt(0)] as const),
    ),
  );
  return plainLetters.get(point) ?? point;
}
