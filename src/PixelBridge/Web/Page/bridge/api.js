/** @import * as Api from "openapi" */
/** @import { Schema } from "../setup/schema.js" */
/** @import { Group } from "../setup/json.js" */
import { request } from "./request.js";
import { upload } from "./upload.js";

// The routes of openapi.json that the page uses, under the names of their operations.

/** @param {Parameters<typeof request>} parts */
const call = async (...parts) => (await request(...parts)).body;

/** @type {() => Promise<Api.Session>} */
export const getSession = () => call("GET", "session");

/** @type {(body: Api.SignIn) => Promise<Api.Session>} */
export const signIn = body => call("POST", "session", body);

/** @type {() => Promise<void>} */
export const signOut = () => call("DELETE", "session");

/** @type {(body: Api.NewPassword) => Promise<Api.PasswordChange>} */
export const setPassword = body => call("PUT", "password", body);

/** @type {() => Promise<Api.Token[]>} */
export const listTokens = () => call("GET", "tokens");

/** @type {(body: Api.NewToken) => Promise<Api.IssuedToken>} */
export const createToken = body => call("POST", "tokens", body);

/** @type {(id: string) => Promise<void>} */
export const revokeToken = id => call("DELETE", `tokens/${encodeURIComponent(id)}`);

/** @type {() => Promise<Api.Status>} */
export const getStatus = () => call("GET", "status");

/** @type {() => Promise<Api.Events>} */
export const getEvents = () => call("GET", "events");

/** @type {(body: Api.FixRequest) => Promise<Api.Saved>} */
export const applyFix = body => call("POST", "fixes", body);

/** @type {() => Promise<Api.Card>} */
export const getCard = () => call("GET", "card");

/** @type {(body: Api.CardNetwork) => Promise<void>} */
export const tryCardNetwork = body => call("POST", "card/network", body);

/** @type {() => Promise<void>} */
export const keepCardNetwork = () => call("POST", "card/confirm");

/** @type {() => Promise<void>} */
export const undoCardNetwork = () => call("POST", "card/undo");

/** @type {(body: Api.CardPins) => Promise<void>} */
export const setCardPins = body => call("POST", "card/pins", body);

/** @type {(body: Api.FixRequest) => Promise<void>} */
export const cureOnCard = body => call("POST", "card/cure", body);

/** @type {() => Promise<void>} */
export const restartCard = () => call("POST", "card/restart");

/** @type {(file: Blob, onProgress: (share: number) => void) => Promise<void>} */
export const upgradeCard = (file, onProgress) => upload("POST", "card/upgrade", file, { onProgress });

/** @param {Record<string, number | undefined>} query */
const queryText = query => Object.entries(query).filter(([, value]) => value !== undefined).map(each => each.join("=")).join("&");

/** @type {(query: { output?: number, most?: number }) => Promise<Api.Pixels>} */
export const getPixels = query => call("GET", `pixels?${queryText(query)}`);

/** @type {() => Promise<Api.Layout>} */
export const getLayout = () => call("GET", "layout");

/** @type {(universe: number) => Promise<Api.Levels>} */
export const getLevels = universe => call("GET", `universes/${universe}`);

/** @type {() => Promise<Api.Plan>} */
export const getPlan = () => call("GET", "plan");

/** @type {(query: string) => Promise<Api.Export[]>} */
export const listExports = query => call("GET", `export${query}`);

/** @type {() => Promise<Api.Chip[]>} */
export const listChips = () => call("GET", "chips");

/** @type {() => Promise<{ body: Group, revision: string }>} */
export const getSettings = () => request("GET", "settings");

/** @type {(file: Group | Blob, revision: string) => Promise<Api.Saved>} */
export const putSettings = (file, revision) => call("PUT", "settings", file, revision);

/** @type {(changes: Api.Change[], revision?: string) => Promise<Api.Saved>} */
export const patchSettings = (changes, revision) => call("PATCH", "settings", { changes }, revision);

/** @type {(file: Group | Blob) => Promise<Api.Check>} */
export const checkSettings = file => call("POST", "settings/check", file);

/** @type {(file: Blob) => Promise<Api.Check>} */
export const checkAndReadSettings = file => call("POST", "settings/check?with=settings", file);

/** @type {() => Promise<Api.ImportFiles>} */
export const getImportFiles = () => call("GET", "import");

/** @type {(files: File[], controller?: string) => Promise<Api.Import>} */
export const previewImport = (files, controller) => {
  const form = new FormData();
  files.forEach(file => form.append("file", file, file.name));
  return call("POST", controller === undefined ? "import" : `import?controller=${encodeURIComponent(controller)}`, form);
};

/** @type {() => Promise<Api.Previous>} */
export const getPreviousSettings = () => call("GET", "settings/previous");

/** @type {(revision: string) => Promise<Api.Saved>} */
export const revertSettings = revision => call("POST", "settings/revert", undefined, revision);

/** @type {() => Promise<Schema>} */
export const getSettingsSchema = () => call("GET", "settings/schema");

/** @type {(body: Api.Override) => Promise<void>} */
export const putOverride = body => call("PUT", "override", body);

/** @type {(output?: number) => Promise<void>} */
export const releaseOverride = output => call("DELETE", output === undefined ? "override" : `override?output=${output}`);

/** @type {(output?: number) => Promise<void>} */
export const endPattern = output =>
  call("DELETE", output === undefined ? "override?only=pattern" : `override?only=pattern&output=${output}`);

/** @type {(level: number) => Promise<void>} */
export const putGrandMaster = level => call("PUT", "grand-master", { level });

/** @type {() => Promise<void>} */
export const recordScene = () => call("POST", "scene");

/** @param {string} name */
export const showPath = name => `shows/files/${encodeURIComponent(name)}`;

/** @type {() => Promise<Api.Shows>} */
export const listShows = () => call("GET", "shows");

/** @type {(file: File, onProgress: (share: number) => void, signal: AbortSignal) => Promise<Api.ShowFile>} */
export const uploadShow = (file, onProgress, signal) => upload("PUT", showPath(file.name), file, { onProgress, signal });

/** @type {(name: string) => Promise<void>} */
export const deleteShow = name => call("DELETE", showPath(name));

/** @type {(body: Api.PlayRequest) => Promise<void>} */
export const playShow = body => call("POST", "shows/play", body);

/** @type {() => Promise<void>} */
export const stopShow = () => call("POST", "shows/stop");

/** @type {() => Promise<Api.NamedShow>} */
export const recordShow = () => call("POST", "shows/record", {});

/** @type {() => Promise<void>} */
export const stopRecording = () => call("POST", "shows/record/stop");

/** @type {(name: string, signal: AbortSignal) => Promise<Api.Loop>} */
export const findLoop = (name, signal) => upload("POST", "shows/find-loop", { name }, { signal });

/** @type {(body: Api.TrimRequest, signal: AbortSignal) => Promise<Api.ShowFile>} */
export const trimShow = (body, signal) => upload("POST", "shows/trim", body, { signal });
