import fc from "fast-check";
import { create } from "fontkit";
import { expect, test } from "vitest";
import { typesetter } from "@/lib/core/print/typeset";
import { loadFamily } from "./fonts";

const typeset = typesetter(loadFamily);
const style = { size: 10, width: 1_000 };
const piecesOf = async (text) => (await typeset(text, style)).lines[0].pieces;
const shown = ({ pieces }) => pieces.map(({ text }) => text.replace(/[\u2066-\u2069]/g, "")).join("");
const linesOf = async (text, more = {}) => (await typeset(text, { ...style, ...more })).lines.map(shown);
/** fontkit reads and shapes fonts with code of its own. */
const otherReader = async (family) => create(Buffer.from((await loadFamily(family)).files[0].data, "base64"));

test.each([
  "Nguyễn Thị Phượng, Ẹ̀kọ́",
  "Ελένη, Пётр, Արամ, ნინო",
  "שָׂרָה, علی‌رضا, ٹیپو بڑے, ދިވެހި",
  "श्रीमती শ্রীকৃষ্ণ ஸ்ரீ శ్రీ ಲಕ್ಷ್ಮೀ കൃഷ്ണൻ ਸਿੰਘ દ્વિજ ଶ୍ରୀ ශ්‍රී।",
  "น้ำผึ้ง ສົມພອນ ស្រីពៅ ကျော် བསྟན་འཛིན ኃይሌ",
  "张伟，陳美麗、髙橋さくら「𠮷田」김민준 ①",
  "🎉👩‍👩‍👧🇩🇪👍🏽❤️1️⃣ ©",
])("each character of %s has a font", async (text) => {
  const { missing, lines } = await typeset(text, style);
  expect(missing).toEqual([]);
  expect([...shown(lines[0])].sort()).toEqual([...text].sort());
});

test("Arabic letters join, in the forms that Unicode names, from right to left", async () => {
  const font = await otherReader("arabic");
  // Final dal, medial meem, medial hah and initial meem.
  const forms = [0xfeaa, 0xfee4, 0xfea4, 0xfee3].map((form) => font.glyphForCodePoint(form).advanceWidth);
  const pieces = await piecesOf("محمد");
  expect(pieces.map(({ text }) => text)).toEqual(["د", "م", "ح", "م"]);
  expect(pieces.map(({ outline }) => outline.width)).toEqual(forms);
  expect(forms[1]).not.toBe(forms[3]);
});

test.each(["क्ष", "कि", "श्री", "र्मा", "द्वि"])("%s is one cluster, as another shaper sets it", async (text) => {
  const run = (await otherReader("devanagari")).layout(text);
  expect(await piecesOf(text)).toMatchObject([{ text, advance: run.advanceWidth }]);
});

test("the Devanagari vowel i is drawn before its consonant", async () => {
  const [{ outline }] = await piecesOf("कि");
  const [{ outline: alone }] = await piecesOf("क");
  // The consonant ends the cluster, so the right edge moves by just the vowel's width.
  expect(outline.box[2] - outline.width).toBe(alone.box[2] - alone.width);
  expect(outline.width).toBeGreaterThan(alone.width);
});

test.each([
  ["BSc אבג 123 דה", "BSc הד 123 גבא"],
  ["אבג BSc 2026 דה.", ".הד BSc 2026 גבא"],
  ["אב 🎉 גד", "דג 🎉 בא"],
  ["Договор \u202efdp.exe", "Договор fdp.exe"],
])("%s is ordered by the bidirectional algorithm", async (text, leftToRight) => {
  expect(await linesOf(text)).toEqual([leftToRight]);
});

test("a bracket is mirrored in right-to-left text", async () => {
  expect((await piecesOf("אב (ג)")).at(0).outline).toBe((await piecesOf("("))[0].outline);
});

test("a value cannot reorder the list that it is in", async () => {
  expect(await linesOf(["אב", "; ", "1", ": ", "גד"])).toEqual(["בא; 1: דג"]);
});

test("right-to-left text wraps with its first word on the first line", async () => {
  expect(await linesOf("אבגד הוזח", { width: 30 })).toEqual(["דגבא", "חזוה"]);
});

test("Thai wraps between words", async () => {
  expect(await linesOf("ภาษาไทย", { width: 32 })).toEqual(["ภาษา", "ไทย"]);
});

test("a character that no font has is printed as its number, and reported", async () => {
  expect(await linesOf("a𓀀b")).toEqual(["a[U+13000]b"]);
  expect((await typeset("a𓀀b", style)).missing).toEqual(["𓀀"]);
});

test("what does not fit ends in an ellipsis", async () => {
  expect(await linesOf("one two six ten", { width: 30, maxHeight: 24 })).toEqual(["one", "two…"]);
});

test("only the fonts of the scripts in use are asked for", async () => {
  const asked = [];
  await typesetter((family) => (asked.push(family), loadFamily(family)))("Zoë Пётр, محمد: 12 ©", style);
  expect(asked).toEqual(["text", "arabic"]);
});

test("wrapping loses no letter, and keeps within the width", async () => {
  const word = fc.constantFrom("Zoë", " ", "\n", "محمد", "שרה", "क्षत्रिय", "น้ำผึ้ง", "12.5", "(", "-", "🎉");
  const letters = (text) => [...text.replace(/\s/g, "")].sort();
  await fc.assert(
    fc.asyncProperty(
      fc.array(word, { maxLength: 30 }),
      fc.integer({ min: 30, max: 200 }),
      async (words, width) => {
        const { lines } = await typeset(words.join(""), { size: 10, width });
        expect(letters(lines.map(shown).join(""))).toEqual(letters(words.join("")));
        for (const { pieces } of lines)
          expect(pieces.reduce((sum, { advance }) => sum + advance, 0) / 100).toBeLessThanOrEqual(width);
      },
    ),
    { seed: 20, numRuns: 60 },
  );
});
