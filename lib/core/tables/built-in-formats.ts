const DAY = "yyyy-mm-dd";
const MONTH = "yyyy-mm";

/**
 * The formats that a workbook names only by number, as Excel shows them in US English.
 * Those from 27 to 36 and from 50 on belong to Chinese, Japanese, Korean and Thai.
 */
const IDS_BY_FORMAT: [string, ...number[]][] = [
  ["0", 1, 59],
  ["0.00", 2, 60],
  ["#,##0", 3, 61],
  ["#,##0.00", 4, 62],
  ['"$"#,##0_);("$"#,##0)', 5, 6, 63, 64],
  ['"$"#,##0.00_);("$"#,##0.00)', 7, 8, 65, 66],
  ["0%", 9, 67],
  ["0.00%", 10, 68],
  ["0.00E+00", 11],
  ["# ?/?", 12, 69],
  ["# ??/??", 13, 70],
  ["m/d/yyyy", 14],
  ["d-mmm-yy", 15],
  ["d-mmm", 16],
  ["mmm-yy", 17],
  ["h:mm AM/PM", 18],
  ["h:mm:ss AM/PM", 19],
  ["h:mm", 20, 32, 75],
  ["h:mm:ss", 21, 33, 76],
  ["m/d/yyyy h:mm", 22, 77],
  [DAY, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 81],
  [MONTH, 74],
  ["#,##0_);(#,##0)", 23, 24, 37, 38],
  ["#,##0.00_);(#,##0.00)", 25, 26, 39, 40],
  ['_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)', 41],
  ['_("$"* #,##0_);_("$"* (#,##0);_("$"* "-"_);_(@_)', 42],
  ['_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_);_(@_)', 43],
  ['_("$"* #,##0.00_);_("$"* (#,##0.00);_("$"* "-"??_);_(@_)', 44],
  ["mm:ss", 45, 78],
  ["[h]:mm:ss", 46, 79],
  ["mm:ss.0", 47, 80],
  ["##0.0E+0", 48],
  ["@", 49],
  // A time in one of those languages and a date in another.
  [`[<1]h:mm;${DAY}`, 34, 35, 52, 53, 55, 56],
];

export const BUILT_IN_FORMATS = new Map<string, string>(
  IDS_BY_FORMAT.flatMap(([code, ...ids]) => ids.map((id) => [`${id}`, code] as const)),
);
