import type { VNode } from "preact";
import { useDesk } from "../desk.ts";
import type { Intent } from "./dialog.tsx";

interface Props extends Omit<Intent, "form"> {
  /** The command's method and path, as the API's description has them. */
  gives: string;
  /** For what stops somebody from trading. */
  grave?: boolean;
  children: string;
}

/** Nothing at all for an operator who may only read. */
export function CommandButton({ gives, given, about, grave, children }: Props): VNode | null {
  const { commands, begin } = useDesk();
  const form = commands.find(({ name }) => name === gives);
  if (!form) return null;
  return (
    <button
      class={grave ? "command grave" : "command"}
      title={form.summary}
      onClick={() => begin({ form, given, about })}
    >
      {children}
    </button>
  );
}
