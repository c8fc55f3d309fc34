import { Data } from "../../system/data.js";
import type { RunRequest } from "../executor.js";
import type { Program } from "../program.js";
import type { Blob, Order, ProgramBlob } from "./protocol.js";

/** A request as it travels, once `upload` has sent everything that it refers to. */
export async function orderOf(
  request: RunRequest,
  upload: (hash: string, read: () => Promise<Data>) => Promise<Blob>,
): Promise<Omit<Order, "avoid">> {
  const { outputBytes, streams, limits, alone, interactor } = request;
  const sendData = (data: Data): Promise<Blob> => upload(data.hash, async () => data);
  const sendProgram = async ({ kind, settings, bundled, hash, read }: Program): Promise<ProgramBlob> => ({
    ...(await upload(hash, async () => Data.of(await read()))),
    kind,
    settings,
    bundled,
  });
  const [program, input] = await Promise.all([sendProgram(request.program), sendData(request.input)]);
  const order = { program, input, outputBytes, streams, limits, alone };
  if (!interactor) return order;
  const { args = [], files = {}, collect = [] } = interactor;
  const sent = await Promise.all(
    Object.entries(files).map(async ([name, data]): Promise<[string, Blob]> => [name, await sendData(data)]),
  );
  return {
    ...order,
    interactor: {
      ...interactor,
      program: await sendProgram(interactor.program),
      args: [...args],
      files: sent,
      collect: [...collect],
    },
  };
}

/** The request again; undefined while anything that it refers to is missing. */
export async function requestOf(
  order: Order,
  fetch: (blob: Blob) => Promise<Data | undefined>,
): Promise<RunRequest | undefined> {
  const { interactor } = order;
  const fetched = new Map<string, Data>();
  for (const blob of [
    order.program,
    order.input,
    ...(interactor ? [interactor.program, ...interactor.files.map(([, each]) => each)] : []),
  ]) {
    const data = await fetch(blob);
    if (!data) return undefined;
    fetched.set(blob.hash, data);
  }
  const dataOf = ({ hash }: Blob): Data => fetched.get(hash) ?? Data.EMPTY;
  const programOf = (blob: ProgramBlob): Program => ({ ...blob, read: async () => dataOf(blob).bytes() });
  return {
    ...order,
    program: programOf(order.program),
    input: dataOf(order.input),
    interactor: interactor && {
      ...interactor,
      program: programOf(interactor.program),
      files: Object.fromEntries(interactor.files.map(([name, blob]) => [name, dataOf(blob)])),
    },
  };
}
