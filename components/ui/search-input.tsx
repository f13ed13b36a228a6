import { type ReactNode, useEffect, useState } from "react";
import { Input } from "@/components/ui/field";

const TYPING_PAUSE_MS = 250;

interface SearchInputProps {
  label: string;
  placeholder: string;
  /** What was last searched for. */
  query: string;
  onSearch: (query: string) => void;
}

/** Asks once the typing pauses. */
export function SearchInput({ label, placeholder, query, onSearch }: SearchInputProps): ReactNode {
  const [typed, setTyped] = useState(query);
  useEffect(() => {
    if (typed.trim() === query) return;
    const timer = setTimeout(() => onSearch(typed.trim()), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed, query, onSearch]);
  return (
    <Input
      label={label}
      hideLabel
      type="search"
      maxLength={256}
      placeholder={placeholder}
      value={typed}
      onChange={({ target }) => setTyped(target.value)}
    />
  );
}
