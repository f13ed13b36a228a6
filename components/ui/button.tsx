import type { ComponentProps, ReactNode } from "react";
import { AppLink } from "./app-link";
import { Icon } from "./icon";

const VARIANTS = {
  primary: "border-transparent bg-accent text-on-accent hover:bg-accent-strong",
  secondary: "border-line-strong bg-surface text-ink hover:bg-sunken",
  quiet: "border-transparent text-accent hover:bg-accent-soft",
  danger: "border-transparent bg-danger text-surface hover:bg-danger/85",
};

const SIZES = { normal: "min-h-11 px-5", small: "min-h-9 px-3 text-sm" };

interface Look {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

function buttonClass({ variant = "primary", size = "normal", className = "" }: Look): string {
  return `inline-flex cursor-pointer items-center justify-center gap-2 rounded-md border py-1 font-medium transition-colors disabled:pointer-events-none disabled:opacity-55 ${VARIANTS[variant]} ${SIZES[size]} ${className}`;
}

type ButtonProps = ComponentProps<"button"> & Look & { busy?: boolean };

export function Button({ variant, size, className, busy, children, ...props }: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      {...props}
      disabled={busy || props.disabled}
      className={buttonClass({ variant, size, className })}
    >
      {busy && <Icon name="spinner" className="size-4" />}
      {children}
    </button>
  );
}

type ButtonLinkProps = ComponentProps<typeof AppLink> & Look;

export function ButtonLink({ variant, size, className, ...props }: ButtonLinkProps): ReactNode {
  return <AppLink {...props} className={buttonClass({ variant, size, className })} />;
}
