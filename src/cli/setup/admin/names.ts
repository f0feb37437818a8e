const VERBS: Readonly<Record<string, string>> = { PUT: "set", PATCH: "change", DELETE: "clear", POST: "set" };

export function kebabCase(name: string): string {
  const words = name.replace(/([a-z\d])([A-Z])/g, "$1 $2").match(/[a-z\d]+/gi) ?? [];
  return words.join("-").toLowerCase();
}

/** A route as one would say it: GET /firms/{id} is `firm`, and POST /firms/{id}/block is `block-firm`. */
export function nameOf(method: string, path: string, needsBody: boolean): string {
  const segments = path.replace(/^\/api\//, "").split("/");
  const isParameter = (segment = ""): boolean => segment.startsWith("{");
  const words = segments
    .map((segment, index) => (isParameter(segments[index + 1]) ? singular(segment) : segment))
    .filter((segment) => !isParameter(segment));
  const last = words.at(-1) ?? "";
  const endsInVerb = method === "POST" && singular(last) === last && (words.length > 1 || !needsBody);
  return kebabCase((endsInVerb ? [last, ...words.slice(0, -1)] : [VERBS[method] ?? "", ...words]).join(" "));
}

function singular(noun: string): string {
  return noun.replace(/ies$/, "y").replace(/(?<!s)s$/, "");
}
