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
  "interaction",
  "scoring",
  "notes",
  "figure",
  "table",
] as const;

export type Labels = Record<(typeof KEYS)[number], string>;

const WORDS: Readonly<Record<string, string>> = {
  en: "Time limit|Memory limit|Input|Output|Constraints|Subtasks|Marks|Sample|No further constraints|Interaction|Scoring|Notes|Figure|Table",
  bg: "Ограничение по време|Ограничение по памет|Вход|Изход|Ограничения|Подзадачи|Точки|Пример|Без допълнителни ограничения|Взаимодействие|Оценяване|Бележки|Фигура|Таблица",
  cs: "Časový limit|Paměťový limit|Vstup|Výstup|Omezení|Podúlohy|Body|Příklad|Bez dalších omezení|Interakce|Bodování|Poznámky|Obrázek|Tabulka",
  de: "Zeitlimit|Speicherlimit|Eingabe|Ausgabe|Beschränkungen|Teilaufgaben|Punkte|Beispiel|Keine weiteren Beschränkungen|Interaktion|Bewertung|Anmerkungen|Abbildung|Tabelle",
  el: "Όριο χρόνου|Όριο μνήμης|Είσοδος|Έξοδος|Περιορισμοί|Υποπροβλήματα|Βαθμοί|Παράδειγμα|Χωρίς επιπλέον περιορισμούς|Αλληλεπίδραση|Βαθμολογία|Σημειώσεις|Σχήμα|Πίνακας",
  es: "Límite de tiempo|Límite de memoria|Entrada|Salida|Restricciones|Subtareas|Puntos|Ejemplo|Sin restricciones adicionales|Interacción|Puntuación|Notas|Figura|Tabla",
  fr: "Limite de temps|Limite de mémoire|Entrée|Sortie|Contraintes|Sous-tâches|Points|Exemple|Aucune contrainte supplémentaire|Interaction|Barème|Remarques|Figure|Tableau",
  hu: "Időkorlát|Memóriakorlát|Bemenet|Kimenet|Korlátok|Részfeladatok|Pontszám|Példa|Nincs további korlát|Interakció|Pontozás|Megjegyzések|Ábra|Táblázat",
  it: "Limite di tempo|Limite di memoria|Input|Output|Assunzioni|Sottoproblemi|Punti|Esempio|Nessuna limitazione aggiuntiva|Interazione|Punteggio|Note|Figura|Tabella",
  nl: "Tijdslimiet|Geheugenlimiet|Invoer|Uitvoer|Randvoorwaarden|Deeltaken|Punten|Voorbeeld|Geen verdere beperkingen|Interactie|Puntentelling|Opmerkingen|Figuur|Tabel",
  pl: "Limit czasu|Limit pamięci|Wejście|Wyjście|Ograniczenia|Podzadania|Punkty|Przykład|Brak dodatkowych ograniczeń|Interakcja|Ocenianie|Uwagi|Rysunek|Tabela",
  pt: "Limite de tempo|Limite de memória|Entrada|Saída|Restrições|Subtarefas|Pontos|Exemplo|Sem restrições adicionais|Interação|Pontuação|Observações|Figura|Tabela",
  ro: "Limită de timp|Limită de memorie|Intrare|Ieșire|Restricții|Subprobleme|Puncte|Exemplu|Fără restricții suplimentare|Interacțiune|Punctaj|Observații|Figura|Tabelul",
  ru: "Ограничение времени|Ограничение памяти|Входные данные|Выходные данные|Ограничения|Подзадачи|Баллы|Пример|Без дополнительных ограничений|Протокол взаимодействия|Система оценки|Примечания|Рисунок|Таблица",
  sv: "Tidsgräns|Minnesgräns|Indata|Utdata|Begränsningar|Deluppgifter|Poäng|Exempel|Inga ytterligare begränsningar|Interaktion|Poängsättning|Anmärkningar|Figur|Tabell",
  uk: "Обмеження часу|Обмеження пам’яті|Вхідні дані|Вихідні дані|Обмеження|Підзадачі|Бали|Приклад|Без додаткових обмежень|Протокол взаємодії|Оцінювання|Примітки|Рисунок|Таблиця",
  vi: "Giới hạn thời gian|Giới hạn bộ nhớ|Dữ liệu vào|Kết quả|Ràng buộc|Bài toán con|Điểm|Ví dụ|Không có ràng buộc gì thêm|Tương tác|Chấm điểm|Ghi chú|Hình|Bảng",
};

/** "pt" for "pt-BR". */
export const baseLanguage = (language: string): string => language.split(/[-_]/)[0].toLowerCase();

export const hasLabels = (language: string): boolean => Object.hasOwn(WORDS, baseLanguage(language));

/** In English for a language that has none. */
export function labelsIn(language: string): Labels {
  const words = WORDS[hasLabels(language) ? baseLanguage(language) : "en"].split("|");
  return Object.fromEntries(KEYS.map((key, place) => [key, words[place]])) as Labels;
}
