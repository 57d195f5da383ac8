import { RequestError } from "./request.js";

/**
 * A request that may take any time. Unlike fetch, this tells how much of its body has gone.
 * @param {string} method
 * @param {string} path Below /api/.
 * @param {object} body A file goes as it is, and anything else as JSON.
 * @param {{ onProgress?: (share: number) => void, signal?: AbortSignal }} options The share runs from 0 to 1.
 * @returns {Promise<any>} The answer's JSON, if it has any.
 */
export function upload(method, path, body, { onProgress, signal }) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(method, `api/${path}`);
    request.responseType = "json";
    request.upload.addEventListener("progress", event => onProgress?.(event.total > 0 ? event.loaded / event.total : 0));
    request.addEventListener("loadend", () => {
      if (request.status === 200 || request.status === 204) {
        resolve(request.response);
      } else {
        reject(new RequestError(request.status, request.response?.message ?? "The upload broke off. Check the connection and try again."));
      }
    });
    request.send(body instanceof Blob ? body : JSON.stringify(body));
    signal?.addEventListener("abort", () => request.abort());
    if (signal?.aborted) {
      request.abort();
    }
  });
}
