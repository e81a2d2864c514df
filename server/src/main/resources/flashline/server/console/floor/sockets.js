/** @file What a socket's tile says. */
/** @import { Bench, SocketState, SocketStatus } from "../lib/types.js" */
import { floorSnapshot } from "./snapshot.js";

/** @type {Record<SocketState, string>} */
export const STATE_WORDS = {
  load: "Load",
  loaded: "Starting",
  busy: "Busy",
  pass: "Pass",
  reject: "Reject",
  idle: "Idle",
  disabled: "Out of service",
  offline: "Offline",
};

/**
 * A silent station's last word may no longer be true, and an order may not have reached it yet.
 * @param {Bench} station
 * @param {SocketStatus} status
 * @returns {SocketState}
 */
export function stateOf(station, { socket, state }) {
  if (!station.online) {
    return "offline";
  }
  const isWaiting = state === "idle" || state === "load";
  return isWaiting && isOutOfService(station, socket) ? "disabled" : state;
}

/**
 * @param {Bench} station
 * @param {number} socket
 */
export function isOutOfService(station, socket) {
  return !station.enabled || station.disabledSockets.includes(socket);
}

/**
 * The open job that a bench is loaded for, or else the one that its sockets work on.
 * @param {Bench} station
 */
export function jobAt(station) {
  const id = station.job ?? station.sockets.find((status) => status.job !== null)?.job;
  return floorSnapshot().value?.jobs.find((job) => job.id === id);
}
