import type { VNode } from "preact";
import { useDesk } from "../desk.ts";
import type { Draft } from "./draft.ts";

interface Props {
  /** The command's method and path, as the API's description has them. */
  gives: string;
  given?: Draft;
  /** For what stops somebody from trading. */
  grave?: boolean;
  children: string;
}

/** Nothing at all for an operator who may only read. */
export function CommandButton({ gives, given, grave, children }: Props): VNode | null {
  const { commands, begin } = useDesk();
  const form = commands.find(({ name }) => name === gives);
  if (!form) return null;
  return (
    <button class={grave ? "command grave" : "command"} title={form.summary} onClick={() => begin(form, given)}>
      {children}
    </button>
  );
}
