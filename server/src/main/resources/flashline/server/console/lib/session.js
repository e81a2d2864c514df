/** @file Who is signed in. The session itself is a cookie that no script can read. */
/** @import { Identity, Role } from "./types.js" */
import { ApiError, get, messageOf, post, remove, useSession } from "./api.js";

/** @type {Role[]} */
const ROLES = ["viewer", "operator", "engineer", "admin"];

/** Set while this browser may have a session, so that a stranger's visit is no refused request. */
const HINT = "flashline.signedIn";
const RETRY_MILLIS = 2000;

export const session = {
  /** @type {Identity | null} */
  identity: null,
  /** Why nobody is signed in, if that needs saying. */
  notice: "",
};

let changed = () => {};
let retryTimer = 0;

/** @param {() => void} listener */
export function onSessionChange(listener) {
  changed = listener;
}

/** @param {Role} role */
export function may(role) {
  return session.identity !== null && ROLES.indexOf(session.identity.role) >= ROLES.indexOf(role);
}

/** @param {{ name: string, password: string } | { token: string }} proof */
export async function signIn(proof) {
  begin(await post("/session", proof));
}

export async function signOut() {
  await remove("/session");
  end("");
}

/**
 * Signs in with the token of a link, or else takes up the browser's session. It keeps trying while
 * the coordinator is away, since nobody stands at a display on the wall.
 * @param {string | null} token
 */
export async function resumeSession(token) {
  clearTimeout(retryTimer);
  try {
    if (token !== null) {
      await signIn({ token });
    } else if (localStorage.getItem(HINT)) {
      begin(await get("/session"));
    } else {
      end("");
    }
  } catch (error) {
    if (error instanceof ApiError && error.isPassing) {
      setIdentity(null, `${error.message} Trying again…`);
      retryTimer = setTimeout(() => resumeSession(token), RETRY_MILLIS);
    } else {
      end(token === null ? "" : `The link did not sign you in. ${messageOf(error)}`);
    }
  }
}

/** @param {Identity} identity */
function begin(identity) {
  clearTimeout(retryTimer);
  localStorage.setItem(HINT, "yes");
  useSession(identity.csrfToken, () => end("Your session has ended. Sign in again."));
  setIdentity(identity, "");
}

/** @param {string} notice */
function end(notice) {
  localStorage.removeItem(HINT);
  useSession("", () => {});
  setIdentity(null, notice);
}

/**
 * @param {Identity | null} identity
 * @param {string} notice
 */
function setIdentity(identity, notice) {
  session.identity = identity;
  session.notice = notice;
  changed();
}
