import path from "node:path";
import ts from "typescript";

/** For each entry of a folder, the siblings that it imports, each with one import that shows it. */
type Graph = Map<string, Map<string, string>>;

/**
 * Circles of imports among the files and folders that lie side by side, at any depth. Imports of types and
 * dynamic imports count. `sources` maps paths from the project's root to their text.
 */
export function findCircles(sources: Map<string, string>): string[][] {
  const graph: Graph = new Map();
  for (const [file, text] of sources) {
    for (const { fileName } of ts.preProcessFile(text, true, true).importedFiles) {
      if (!/^(@|\.\.?)\//.test(fileName)) continue;
      const target = fileName.startsWith("@") ? fileName.slice(2) : path.posix.join(file, "..", fileName);
      const [from, to] = siblingsOn(file, resolve(target, sources));
      graph.set(from, (graph.get(from) ?? new Map()).set(to, `${file} imports ${fileName}`));
    }
  }
  return circlesIn(graph);
}

function resolve(target: string, sources: Map<string, string>): string {
  const endings = [".ts", ".tsx", "/index.ts", "/index.tsx"];
  return endings.map((ending) => target + ending).find((file) => sources.has(file)) ?? target;
}

/** Where the ways to two files part. */
function siblingsOn(file: string, other: string): [string, string] {
  const [a, b] = [file.split("/"), other.split("/")];
  const depth = a.findIndex((name, at) => name !== b[at]) + 1;
  return [a.slice(0, depth).join("/"), b.slice(0, depth).join("/")];
}

function circlesIn(graph: Graph): string[][] {
  const circles: string[][] = [];
  const seen = new Set<string>();
  function visit(entry: string, trail: string[], imports: string[]): void {
    if (trail.includes(entry)) circles.push(imports.slice(trail.indexOf(entry)));
    if (seen.has(entry)) return;
    seen.add(entry);
    for (const [next, shown] of graph.get(entry) ?? []) visit(next, [...trail, entry], [...imports, shown]);
  }
  for (const entry of graph.keys()) visit(entry, [], []);
  return circles;
}
