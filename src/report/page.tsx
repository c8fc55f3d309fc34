import type { ComponentChildren } from "preact";
import { render } from "preact-render-to-string";
import { printable } from "../../validators/quote.js";
import { type Board, countCells } from "./board.js";
import { STYLE } from "./style.js";

export const REPORT_SIGNATURE = "fario-kit report, format version 1";

interface Heading {
  title: string;
  facts: readonly string[];
  links?: readonly { href: string; label: string }[];
  notices?: readonly (string | false)[];
}

/** One page that needs no network and no script. */
export function printPage(
  { title, facts, links = [], notices = [] }: Heading,
  body: ComponentChildren,
): string {
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="generator" content={REPORT_SIGNATURE} />
        <meta name="viewport" content="width=device-width,initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>{printable(title)}</title>
        <style dangerouslySetInnerHTML={{ __html: STYLE }} />
      </head>
      <body>
        <header>
          <h1>{printable(title)}</h1>
          <p class="soft">{printable(facts.join(" · "))}</p>
          <nav>
            {links.map(({ href, label }) => (
              <a key={href} href={href}>
                {printable(label)}
              </a>
            ))}
          </nav>
          {notices.map(
            (notice) =>
              notice && (
                <p key={notice} class="notice part">
                  {printable(notice)}
                </p>
              ),
          )}
        </header>
        <main>{body}</main>
      </body>
    </html>
  );
  return `<!doctype html>${render(page)}\n`;
}

const MOST_BYTES = 9.8e6;
/** A page that is sure to be too heavy is not worth the memory to try. */
const LEAST_CELL_BYTES = 110;
const SMALL_PICTURE_BYTES = 6000;

const withoutDetails = (board: Board): Board => ({
  ...board,
  rows: board.rows.map((row) => ({
    ...row,
    tests: row.tests.map((test) => ({ ...test, detail: undefined })),
  })),
});

const withSmallPictures = (board: Board): Board => ({
  ...board,
  pictures: board.pictures.map((picture) =>
    picture && picture.svg.length <= SMALL_PICTURE_BYTES ? picture : undefined,
  ),
});

/** A page that would be too heavy loses its large pictures, and then its runs' details, and says so. */
export function printWithin(
  boards: readonly Board[],
  print: (boards: readonly Board[], notice: string | false) => string,
): string {
  const pictureBytes = boards
    .flatMap(({ pictures }) => pictures)
    .reduce((sum, each) => sum + (each?.svg.length ?? 0), 0);
  const whole = countCells(boards) * LEAST_CELL_BYTES + pictureBytes <= MOST_BYTES && print(boards, false);
  if (whole && Buffer.byteLength(whole) <= MOST_BYTES) return whole;
  const lighter = boards.map(withSmallPictures);
  const page = print(lighter, "To keep this page small, its largest pictures are left out.");
  if (Buffer.byteLength(page) <= MOST_BYTES) return page;
  return print(
    lighter.map(withoutDetails),
    "To keep this page small, differences and its largest pictures are left out.",
  );
}
