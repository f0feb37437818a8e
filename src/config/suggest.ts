const LONGEST_WORD = 64;

/** `; did you mean "x"?` for the choice nearest to a mistyped word, or nothing if none is near. */
export function suggest(word: string, choices: Iterable<string>): string {
  if (word.length > LONGEST_WORD) return "";
  let nearest: string | undefined;
  let least = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const choice of choices) {
    const distance = editDistance(word.toLowerCase(), choice.toLowerCase());
    if (distance < least) [nearest, least] = [choice, distance];
  }
  return nearest === undefined ? "" : `; did you mean "${nearest}"?`;
}

/** Letters added, dropped, changed, or swapped with their neighbour. */
function editDistance(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swapped = i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j] ? twoAbove[j - 1]! + 1 : Infinity;
      row.push(Math.min(above[j + 1]! + 1, row[j]! + 1, above[j]! + (a[i] === b[j] ? 0 : 1), swapped));
    }
    [twoAbove, above] = [above, row];
  }
  return above[b.length]!;
}
