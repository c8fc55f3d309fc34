// The few words that are added around a statement's own text.

const KEYS = [
  "time",
  "memory",
  "input",
  "output",
  "constraints",
  "subtasks",
  "marks",
  "sample",
  "noMore",
] as const;

export type Labels = Record<(typeof KEYS)[number], string>;

const WORDS: Readonly<Record<string, string>> = {
  en: "Time limit|Memory limit|Input|Output|Constraints|Subtasks|Marks|Sample|No further constraints",
  bg: "Ограничение по време|Ограничение по памет|Вход|Изход|Ограничения|Подзадачи|Точки|Пример|Без допълнителни ограничения",
  cs: "Časový limit|Paměťový limit|Vstup|Výstup|Omezení|Podúlohy|Body|Příklad|Bez dalších omezení",
  de: "Zeitlimit|Speicherlimit|Eingabe|Ausgabe|Beschränkungen|Teilaufgaben|Punkte|Beispiel|Keine weiteren Beschränkungen",
  el: "Όριο χρόνου|Όριο μνήμης|Είσοδος|Έξοδος|Περιορισμοί|Υποπροβλήματα|Βαθμοί|Παράδειγμα|Χωρίς επιπλέον περιορισμούς",
  es: "Límite de tiempo|Límite de memoria|Entrada|Salida|Restricciones|Subtareas|Puntos|Ejemplo|Sin restricciones adicionales",
  fr: "Limite de temps|Limite de mémoire|Entrée|Sortie|Contraintes|Sous-tâches|Points|Exemple|Aucune contrainte supplémentaire",
  hu: "Időkorlát|Memóriakorlát|Bemenet|Kimenet|Korlátok|Részfeladatok|Pontszám|Példa|Nincs további korlát",
  it: "Limite di tempo|Limite di memoria|Input|Output|Assunzioni|Sottoproblemi|Punti|Esempio|Nessuna limitazione aggiuntiva",
  nl: "Tijdslimiet|Geheugenlimiet|Invoer|Uitvoer|Randvoorwaarden|Deeltaken|Punten|Voorbeeld|Geen verdere beperkingen",
  pl: "Limit czasu|Limit pamięci|Wejście|Wyjście|Ograniczenia|Podzadania|Punkty|Przykład|Brak dodatkowych ograniczeń",
  pt: "Limite de tempo|Limite de memória|Entrada|Saída|Restrições|Subtarefas|Pontos|Exemplo|Sem restrições adicionais",
  ro: "Limită de timp|Limită de memorie|Intrare|Ieșire|Restricții|Subprobleme|Puncte|Exemplu|Fără restricții suplimentare",
  ru: "Ограничение времени|Ограничение памяти|Входные данные|Выходные данные|Ограничения|Подзадачи|Баллы|Пример|Без дополнительных ограничений",
  sv: "Tidsgräns|Minnesgräns|Indata|Utdata|Begränsningar|Deluppgifter|Poäng|Exempel|Inga ytterligare begränsningar",
  uk: "Обмеження часу|Обмеження пам’яті|Вхідні дані|Вихідні дані|Обмеження|Підзадачі|Бали|Приклад|Без додаткових обмежень",
  vi: "Giới hạn thời gian|Giới hạn bộ nhớ|Dữ liệu vào|Kết quả|Ràng buộc|Bài toán con|Điểm|Ví dụ|Không có ràng buộc gì thêm",
};

/** "pt" for "pt-BR". */
export const baseLanguage = (language: string): string => language.split(/[-_]/)[0].toLowerCase();

export const hasLabels = (language: string): boolean => Object.hasOwn(WORDS, baseLanguage(language));

/** In English for a language that has none. */
export function labelsIn(language: string): Labels {
  const words = WORDS[hasLabels(language) ? baseLanguage(language) : "en"].split("|");
  return Object.fromEntries(KEYS.map((key, place) => [key, words[place]])) as Labels;
}
