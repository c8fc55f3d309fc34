interface Closable {
  close(): Promise<void>;
}

const open = new Set<Closable>();

/** Uses a resource and then closes it; `closeEverything` closes it sooner. */
export async function closingAfter<Resource extends Closable, Result>(
  resource: Resource,
  use: (resource: Resource) => Promise<Result>,
): Promise<Result> {
  open.add(resource);
  try {
    return await use(resource);
  } finally {
    if (open.delete(resource)) await resource.close();
  }
}

/** For an interrupt: stops the programs and connections that are still in use. The last opened goes first, as it may need the others. */
export async function closeEverything(): Promise<void> {
  const resources = [...open].reverse();
  open.clear();
  await Promise.allSettled(resources.map((resource) => resource.close()));
}
