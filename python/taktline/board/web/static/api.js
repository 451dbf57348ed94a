// Requests to the server. This module's own address holds the token.

const ROOT = new URL("../api/", import.meta.url);

/** A request that failed, with a message for the user. Status 0 means no answer at all. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} path
 * @param {RequestInit} [request]
 */
export async function send(path, request) {
  const response = await fetch(new URL(path, ROOT), request).catch(() => {
    throw new Refusal("the board's program does not answer", 0);
  });
  if (response.ok) return response;
  const body = await response.json().catch(() => ({ error: response.statusText }));
  throw new Refusal(body.error, response.status);
}

/** @param {string} path */
export async function get(path) {
  return (await send(path)).json();
}

/**
 * @param {string} path
 * @param {object} [body]
 */
export async function post(path, body = {}) {
  const headers = { "Content-Type": "application/json" };
  return (await send(path, { method: "POST", headers, body: JSON.stringify(body) })).json();
}

/** @param {unknown} error */
export function messageOf(error) {
  if (!(error instanceof Refusal)) throw error;
  return error.message;
}
