import { expect, test } from "vitest";
import { printable, runsOf } from "./fonts";

test("accents, Cyrillic and Greek are printed, on one line", () => {
  expect(printable("Re\u0301sume\u0301 Łódź\r\nДоговор \u202eΣύμβαση")).toBe("Résumé Łódź Договор Σύμβαση");
});

test.each(["契約書.pdf", "عقد", "חוזה", "अनुबंध"])("%s is left out, not garbled", (title) => {
  expect(printable(title)).toBeNull();
});

test.each(["🎉", "👩‍👩‍👧", "🇩🇪", "👍🏽", "❤️", "1️⃣"])("a title keeps %s, in the font that has it", (emoji) => {
  expect(runsOf(printable(`Plan © ${emoji}.pdf`))).toEqual([
    { text: "Plan © ", emoji: false },
    { text: emoji, emoji: true },
    { text: ".pdf", emoji: false },
  ]);
});
