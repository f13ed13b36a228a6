import type { DateParts } from "./cell-date";
import { tooLarge } from "./limits";
import { type Attributes, unprefixed } from "./xml";

const MAX_STYLES = 200_000;
const DATE_PARTS = new Set(["year", "month", "day", "hours", "minutes", "seconds"]);

interface Style {
  parent?: string;
  dataStyle?: string;
  hidden?: boolean;
  /** The styles that its conditional formatting can apply. */
  conditional?: string[];
  mayReformat?: boolean;
}

export interface DataStyle {
  parts: DateParts;
  /** It says how many decimals show, as General does not. */
  isFixed?: boolean;
}

/** What the styles of an OpenDocument file say of dates, and of what is hidden. */
export class OdsStyles {
  private readonly styles = new Map<string, Style>();
  private readonly dataStyles = new Map<string, DataStyle>();
  private style: Style = {};
  private dataStyle: DataStyle = { parts: {} };

  open(element: string, attributes: () => Attributes): void {
    if (this.styles.size + this.dataStyles.size > MAX_STYLES)
      throw tooLarge("This workbook has too many styles.");
    if (element === "style") {
      const { name, family, ...rest } = unprefixed(attributes());
      this.style = { parent: rest["parent-style-name"], dataStyle: rest["data-style-name"] };
      this.styles.set(`${family} ${name}`, this.style);
    } else if (/^(?:number|currency|percentage|date|time|boolean|text)-style$/.test(element)) {
      [this.style, this.dataStyle] = [{}, { parts: {} }];
      this.dataStyles.set(unprefixed(attributes()).name ?? "", this.dataStyle);
    } else if (DATE_PARTS.has(element)) this.dataStyle.parts[element as keyof DateParts] = true;
    else if (element === "map")
      (this.style.conditional ??= []).push(unprefixed(attributes())["apply-style-name"] ?? "");
    else if (element === "scientific-number" || element === "fraction") this.dataStyle.isFixed = true;
    else if (element === "number") this.dataStyle.isFixed = "decimal-places" in unprefixed(attributes());
    else if (/^table(?:-row|-column)?-properties$/.test(element)) {
      const { display, "row-height": height, "column-width": width } = unprefixed(attributes());
      this.style.hidden = display === "false" || parseFloat(height ?? width ?? "") < 0.005;
    }
  }

  hides(family: string, name?: string): boolean {
    return this.styles.get(`${family} ${name}`)?.hidden ?? false;
  }

  /** Whether conditional formatting can give a cell another number format. */
  mayReformat(name?: string): boolean {
    const style = this.styles.get(`table-cell ${name}`);
    if (!style?.conditional) return false;
    return (style.mayReformat ??= style.conditional.some((applied) => {
      const other = this.styles.get(`table-cell ${applied}`)?.dataStyle;
      return other !== undefined && this.dataStyles.get(other) !== this.dataStyleOf(name);
    }));
  }

  dataStyleOf(name?: string): DataStyle | undefined {
    let style = this.styles.get(`table-cell ${name}`);
    // A style can be its own ancestor.
    for (let step = 0; step < 10 && style && !style.dataStyle; step++)
      style = this.styles.get(`table-cell ${style.parent}`);
    return this.dataStyles.get(style?.dataStyle ?? "");
  }
}
