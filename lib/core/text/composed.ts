/** No character below the combining marks is changed by composing, or joins with another. */
const MAY_CHANGE = /[\u0300-\uffff]/;

/** A text in Unicode's composed form, NFC. `normalize` alone is slow to find that there is nothing to do. */
export const composed = (text: string): string => (MAY_CHANGE.test(text) ? text.normalize() : text);

/** Line ends and the composition of accents make no difference to the eye. */
export const visibly = (text: string): string =>
  composed(text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text);
