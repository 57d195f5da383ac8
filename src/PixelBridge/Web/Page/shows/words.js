/** @import { ShowFile } from "openapi" */
import { range } from "../ui/words.js";

/**
 * As in "3:07" and "1:02:00".
 * @param {number} seconds
 */
export function clockTime(seconds) {
  const whole = Math.floor(seconds);
  const minutes = Math.floor(whole / 60);
  const twoDigits = (/** @type {number} */ count) => `${count % 60}`.padStart(2, "0");
  return minutes < 60 ? `${minutes}:${twoDigits(whole)}` : `${Math.floor(minutes / 60)}:${twoDigits(minutes)}:${twoDigits(whole)}`;
}

/**
 * Rounded down, so that room is never overstated.
 * @param {number} bytes
 */
export function size(bytes) {
  if (bytes < 1e3) {
    return `${bytes} B`;
  }
  if (bytes < 1e6) {
    return `${Math.floor(bytes / 1e3)} kB`;
  }
  return bytes < 1e9 ? `${Math.floor(bytes / 1e5) / 10} MB` : `${Math.floor(bytes / 1e8) / 10} GB`;
}

/** @param {ShowFile} file */
export function describe({ bytes, seconds, framesPerSecond, firstChannel, lastChannel }) {
  if (seconds === null || firstChannel === null || lastChannel === null) {
    return size(bytes);
  }
  return [clockTime(seconds), `${framesPerSecond} fps`, `channels ${range(firstChannel, lastChannel)}`, size(bytes)].join(" · ");
}
