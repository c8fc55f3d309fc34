// Which columns of a roster may be published. A heading that is not known to be harmless may be over a child's birth date.
import type { RosterColumns } from "./results.js";
import { type Placed, type RosterEntry, unknownName } from "./round.js";

const SCHOOL = `school, schools, school name, name of school, high school, college, university, institution, école, nom de l'école,
  établissement, lycée, université, schule, gymnasium, universität, escuela, colegio, instituto, centro educativo, universidad,
  escola, colégio, universidade, scuola, istituto, università, szkoła, liceum, uczelnia, škola, šola, iskola, școală, liceu, skola,
  skole, koulu, kool, mokykla, okul, sekolah, trường, σχολείο, школа, училище, университет, בית ספר, مدرسة, المدرسة, مدرسه, 学校,
  學校, 학교, โรงเรียน`;
const CLASS = `class, grade, school year, year level, classe, klasse, klas, klass, klasa, clase, curso, turma, třída, trieda, razred,
  osztály, clasa, årskurs, luokka, klasė, sınıf, kelas, lớp, τάξη, класс, клас, כיתה, الصف, 班级, 班級, 年级, 学年, クラス, 학년`;
const COUNTRY = `country, pays, land, país, paese, kraj, země, krajina, država, ország, țara, maa, riik, šalis, valsts, ülke, negara,
  quốc gia, χώρα, страна, країна, държава, מדינה, الدولة, البلد, کشور, 国家, 國家, 国, 국가`;

/** Without case, accents, spaces and punctuation. */
const bare = (heading: string): string =>
  heading
    .normalize("NFKD")
    .toLowerCase()
    .replaceAll("ı", "i")
    .replaceAll("ł", "l")
    .replace(/[^\p{L}\p{N}]/gu, "");

const HARMLESS = new Set([SCHOOL, CLASS, COUNTRY].join().split(",").map(bare));

/** `publish` is the round file's list. An empty one leaves only the names. */
export function chooseColumns(roster: readonly RosterEntry[], publish?: readonly Placed[]): RosterColumns {
  const headings = ["id", ...Object.keys(roster[0].details)];
  const asked = (publish ?? []).flatMap((column) => {
    if (bare(column.name) === "name") return [];
    const found = headings.includes(column.name)
      ? [column.name]
      : headings.filter((heading) => bare(heading) === bare(column.name));
    if (found.length !== 1) throw unknownName(column, "column of the roster called", headings);
    return found;
  });
  const isHarmless = (heading: string): boolean =>
    HARMLESS.has(bare(heading)) && roster.every(({ details }) => !/\S@\S/.test(details[heading]));
  const shown = headings.filter(
    (heading) => asked.includes(heading) || (publish?.length !== 0 && isHarmless(heading)),
  );
  return { shown, hidden: headings.filter((heading) => !shown.includes(heading)) };
}
