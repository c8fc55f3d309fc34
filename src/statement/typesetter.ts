import { randomUUID } from "node:crypto";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { NodeCompiler, NodeTypstDocument } from "@myriaddreamin/typst-ts-node-compiler";
import { printable } from "../../validators/quote.js";
import { FarioError, messageOf } from "../system/errors.js";

function loadTypst(): typeof import("@myriaddreamin/typst-ts-node-compiler") {
  try {
    return createRequire(import.meta.url)("@myriaddreamin/typst-ts-node-compiler");
  } catch (error) {
    throw new FarioError(
      `Typst cannot be loaded on this machine, so no PDF can be written: ${messageOf(error)}`,
    );
  }
}

/** Typst, with nothing to read but the files that it is handed. */
export class Typesetter {
  private files = 0;
  private readonly root = join(tmpdir(), `no-folder-${randomUUID()}`);
  private readonly compiler: NodeCompiler = loadTypst().NodeCompiler.create({ workspace: this.root });

  /** Returns its path. */
  add(extension: string, bytes: Buffer): string {
    const name = `file-${this.files++}${extension}`;
    this.compiler.mapShadow(join(this.root, name), bytes);
    return name;
  }

  /** A document, or why there is none. */
  compile(source: string, inputs: Record<string, string>): NodeTypstDocument | string {
    const compiled = this.compiler.compile({ mainFileContent: source, inputs });
    const error = compiled.takeError();
    return compiled.result ?? printable(String(error && this.compiler.fetchDiagnostics(error)[0]?.message));
  }

  /** Why a figure, or that page of a PDF, cannot be shown. */
  whyUnusable(path: string, page = 1): string | undefined {
    const compiled = this.compile("#image(sys.inputs.path, page: int(sys.inputs.page))", {
      path,
      page: String(page),
    });
    return typeof compiled === "string" ? compiled : undefined;
  }

  /** Only the archival standard objects to a letter that no font has. */
  missingLetters(document: NodeTypstDocument): string[] {
    try {
      this.compiler.pdf(document, { pdfStandard: "a-2b", creationTimestamp: 0 });
      return [];
    } catch (error) {
      return [
        ...new Set(
          [...messageOf(error).matchAll(/the text `\\"(.+?)\\"` could not be displayed/g)].map(
            ([, text]) => text,
          ),
        ),
      ];
    }
  }

  pdf(document: NodeTypstDocument): Buffer {
    return this.compiler.pdf(document);
  }

  /** The first page of a PDF as an SVG figure. Undefined if it cannot be read. */
  svgOf(pdf: Buffer): Buffer | undefined {
    const source = "#set page(width: auto, height: auto, margin: 0pt)\n#image(sys.inputs.path)";
    const document = this.compile(source, { path: this.add(".pdf", pdf) });
    return typeof document === "string" ? undefined : Buffer.from(this.compiler.plainSvg(document));
  }
}
