/** @file The page for whoever has no session. The address stays, so they land where they meant to. */
/** @import { Page } from "../routes.js" */
/** @import { Entries } from "../ui/fields.js" */
import { html } from "../lib/html.js";
import { afterRedraw, redraw } from "../lib/redraw.js";
import { session, signIn } from "../lib/session.js";
import { Task } from "../lib/task.js";
import { input, withEntries } from "../ui/fields.js";
import { notice } from "../ui/states.js";

/** @returns {Page} */
export function signInPage() {
  const attempt = new Task();
  let byToken = false;

  /** @param {Entries} entries */
  function submit({ name, password, token }) {
    attempt.run(() => signIn(byToken ? { token } : { name, password }));
  }

  function changeMethod() {
    byToken = !byToken;
    attempt.error = "";
    redraw();
    afterRedraw(focusForm);
  }

  afterRedraw(focusForm);
  return {
    title: "Sign in",
    view: () =>
      html`<main class="sign-in">
        <p class="brand"><img src="/logo.svg" alt="" />Flashline</p>
        <form class="card stack" @submit=${withEntries(submit)}>
          <h1>Sign in</h1>
          ${notice("warn", session.notice)} ${byToken ? tokenField() : passwordFields()}
          ${notice("bad", attempt.error)}
          <button class="primary" ?disabled=${attempt.isBusy}>Sign in</button>
          <button type="button" class="quiet" @click=${changeMethod}>
            ${byToken ? "Use a name and password" : "Use a token"}
          </button>
        </form>
      </main>`,
  };
}

function passwordFields() {
  const password = { type: "password", autocomplete: "current-password", required: true };
  return html`${input("Name", "name", { autocomplete: "username", required: true })}
  ${input("Password", "password", password)}`;
}

function tokenField() {
  const hint = "On a new coordinator, use admin.token from its data directory.";
  return input("Token", "token", { type: "password", required: true, hint });
}

function focusForm() {
  if (!(document.activeElement instanceof HTMLInputElement)) {
    document.querySelector("input")?.focus();
  }
}
