import { Data } from "../../system/data.js";
import type { Process, ProcessGroup } from "../executor.js";
import type { Blob, Order, ProcessOrder } from "./protocol.js";

type Upload = (hash: string, read: () => Promise<Data>) => Promise<Blob>;

async function sendProcess(
  { program, input, files, folder, ...rest }: Process,
  upload: Upload,
): Promise<ProcessOrder> {
  const sendData = (data: Data): Promise<Blob> => upload(data.hash, async () => data);
  const sendFiles = (some?: Process["files"]) =>
    some &&
    Promise.all(
      Object.entries(some).map(async ([name, data]): Promise<[string, Blob]> => [name, await sendData(data)]),
    );
  const { kind, settings, bundled, hash, read } = program;
  const [programBlob, inputBlob] = await Promise.all([
    upload(hash, async () => Data.of(await read())),
    sendData(input),
  ]);
  return {
    ...rest,
    program: { ...programBlob, kind, settings, bundled },
    input: inputBlob,
    files: await sendFiles(files),
    folder: await sendFiles(folder),
  };
}

/** A group as it travels, once `upload` has sent everything that it refers to. */
export async function sendGroup(
  { processes, link, alone }: ProcessGroup,
  upload: Upload,
): Promise<Omit<Order, "avoid">> {
  return {
    processes: await Promise.all(processes.map((process) => sendProcess(process, upload))),
    link,
    alone,
  };
}

/** The group again; undefined while anything that it refers to is missing. */
export async function receiveGroup(
  order: Order,
  fetch: (blob: Blob) => Promise<Data | undefined>,
): Promise<ProcessGroup | undefined> {
  const fetched = new Map<string, Data>();
  for (const { program, input, files = [], folder = [] } of order.processes) {
    for (const blob of [program, input, ...[...files, ...folder].map(([, each]) => each)]) {
      const data = fetched.get(blob.hash) ?? (await fetch(blob));
      if (!data) return undefined;
      fetched.set(blob.hash, data);
    }
  }
  const toData = ({ hash }: Blob): Data => fetched.get(hash) ?? Data.EMPTY;
  const toFiles = (some?: [string, Blob][]) =>
    some && Object.fromEntries(some.map(([name, blob]) => [name, toData(blob)]));
  const processes = order.processes.map((each) => ({
    ...each,
    program: { ...each.program, read: async () => toData(each.program).bytes() },
    input: toData(each.input),
    files: toFiles(each.files),
    folder: toFiles(each.folder),
  }));
  return { ...order, processes };
}
