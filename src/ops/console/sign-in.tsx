import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

export function SignIn({ cause, onToken }: { cause: string | undefined; onToken: (token: string) => void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    document.title = "Sign in · fixgate";
    input.current!.focus();
  }, []);
  return (
    <main class="sign-in">
      <form
        class="panel"
        onSubmit={(event) => {
          event.preventDefault();
          onToken(input.current!.value.trim());
        }}
      >
        <h1 class="brand">
          <img src="icon.svg" alt="" /> fixgate
        </h1>
        <label class="field">
          Token
          <input ref={input} type="password" autocomplete="current-password" required />
        </label>
        {cause && (
          <p class="failure" role="alert">
            {cause}
          </p>
        )}
        <button class="primary">Sign in</button>
        <p class="hint">
          The administrator's token is in the data folder, as <code>admin-token</code>, unless{" "}
          <code>FIXGATE_ADMIN_TOKEN</code> is set.
        </p>
      </form>
    </main>
  );
}
