"""What people call their columns, in English, Spanish, Portuguese, French, German and Turkish."""

import re
import unicodedata
from functools import lru_cache

# How sure a header is: our own name, a common name, or only a word in it.
OWN, COMMON, HINT = 3, 2, 1

LINK_ROLES = ("predecessors", "successors")
OTHER = "other"  # the role of a column that is known to be of no use, such as a cost

_NAMES = {
    "task": """
        id, task id, task no, task number, task code, tasks, no, nr, n, num, number, #, code, s no,
        sr no, sl no, seq, step, step no, op, op no, op id, operation id, operation no,
        operation number, operation code, element no, element id, element number, activity id, job,
        job id, item, node, tarea, tareas, codigo, numero, n tarea, id tarea, tarefa, tarefas,
        tache, taches, n tache, aufgabe, nummer, vorgang nr, vorgangsnummer, ag nr, gorev,
        gorev no, is elemani, is elemani no, is ogesi, islem no, sira, sira no, kod, is no
    """,
    # These hold the ids when no other column does.
    "name": """
        task name, task names, description, desc, task description, operation, operations,
        operation name, operation description, element, work element, activity, activity name,
        process, process name, label, title, nombre, descripcion, operacion, actividad, elemento,
        nome, descricao, operacao, atividade, nom, designation, libelle, activite, bezeichnung,
        beschreibung, vorgang, arbeitsgang, arbeitsvorgang, arbeitsschritt, tatigkeit, ad, adi,
        aciklama, tanim, islem, islem adi, operasyon, gorev adi, is tanimi
    """,
    "time": """
        times, t, task time, task times, duration, task duration, processing time, process time,
        operation time, op time, element time, work time, standard time, std time, activity time,
        performance time, sam, smv, ta, seconds, secs, sec, minutes, min, mins, tiempo, tiempos,
        duracion, tiempo estandar, tiempo de tarea, tiempo de operacion, segundos, minutos, tempo,
        duracao, tempo padrao, tempo de operacao, temps, duree, temps operatoire, temps alloue,
        secondes, zeit, dauer, vorgangszeit, bearbeitungszeit, vorgabezeit, arbeitszeit, sekunden,
        minuten, sure, suresi, zaman, islem suresi, gorev suresi, standart sure, saniye, dakika
    """,
    "predecessors": """
        predecessor, pred, preds, precedence, precedences, precedents, depends on, dependencies,
        dependency, deps, follows, must follow, requires, prerequisites, preceded by,
        previous, previous task, predecesor, predecesora, predecesores, predecesoras, precedencia,
        precedencias, precedentes, predecessora, predecessoras, predecessores, predecesseur,
        predecesseurs, anteriorites, vorganger, vorgaenger, oncul, onculler, oncelik
    """,
    "successors": """
        successor, succ, succs, followers, followed by, precedes, next, next task, sucesor,
        sucesora, sucesores, sucesoras, sucessor, sucessora, sucessores, sucessoras, successeur,
        successeurs, nachfolger, ardil, ardillar
    """,
    "zone": "zones, zona, zonas, work zone, bereich, bolge",
    "together": """
        together group, same station, linked, juntas, juntos, ensemble, zusammen, birlikte
    """,
    "apart": "apart group, incompatible, separadas, separados, separe, getrennt, ayri",
    "allowed": """
        allowed stations, allowed station, fixed station, estaciones permitidas,
        estacoes permitidas, postes autorises, erlaubte stationen, izinli istasyonlar
    """,
    "current": """
        current station, station, station no, station number, workstation, work station, ws,
        assigned station, existing station, estacion, estacion actual, puesto, estacao,
        estacao atual, posto, poste, poste actuel, station actuelle, aktuelle station,
        arbeitsplatz, istasyon, mevcut istasyon
    """,
    "from": """
        from node, from task, start node, tail, source, i, desde, de, origen, origem, nodo inicial,
        no inicial, origine, von
    """,
    "to": """
        to node, to task, end node, head, target, j, hasta, para, destino, nodo final, no final,
        vers, nach
    """,
    "model": """
        models, product, products, variant, type, modelo, producto, produto, modele, produit,
        modell, produkt, variante, urun
    """,
    "demand": """
        quantity, qty, units, count, volume, demanda, cantidad, unidades, quantidade, demande,
        quantite, bedarf, menge, anzahl, nachfrage, stuckzahl, talep, adet, miktar
    """,
}

# Starts of words, tried in this order on headers that are no common name.
_HINTS = (
    (
        "predecessors",
        "predec preds?$ prece+d anteced anterior prereq depend vorgae?nger oncul oncel",
    ),
    ("successors", "succes succs?$ suces follower following siguiente suivant nachfolg ardil"),
    # Times, but not those of the tasks.
    (
        OTHER,
        "takt$ idle$ setup rust cumul acumul accum kumul start$ end$ finish$ earliest latest "
        "slack wait lead$ changeover varianc varianz deviat desvi ecart stdev dev$ sd$ sigma "
        "ocio muerto inicio debut available",
    ),
    ("time", "time dura duree tiempo tempo temps [a-z]*zeit [a-z]*dauer sure zaman"),
    ("demand", "demand quant cantidad bedarf menge talep"),
    ("zone", "zone$ zona$"),
    ("name", "name descri nombre nome$ nom$ bezeich beschreib aciklama"),
    (
        OTHER,
        "cost custo$ cout kosten maliyet price prec[io]o?$ prix preis fiyat operator worker "
        "operari operador operateur werker mitarbeiter manpower helper people fre[qc]u haufig "
        "rating allowance weight$ rank rpw peso$ poids",
    ),
    ("task", "id$ no$ nr$ number code task tarea tarefa tache gorev"),
)
# "Number of followers" counts tasks and does not name them.
_COUNTING = re.compile(r"^(number|no|nr|num|numero|nombre|#) (of|de)\b|\b(count|anzahl|sayisi)\b")

_UNITS = {
    "s": """s sec secs second seconds seg segs segundos secondes sek sekunden sn saniye secondi
        detik giây с сек 秒 초""",
    "min": """min mins minute minutes minutos minuten mn dk dak dakika sam smv minuti menit phút
        мин 分 分钟 분""",
    "h": "h hr hrs hour hours horas heures stunden saat",
}
DASHES = ("-", "–", "—")


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower-case words without accents or punctuation."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text[:200].replace("ı", "i"))
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+|#", bare))


def _phrases(text: str) -> frozenset[str]:
    return frozenset(" ".join(p.split()) if p.isascii() else plain(p) for p in text.split(","))


TOTALS = _phrases("""total, totals, sum, grand total, subtotal, sub total, total time, totales,
    suma, soma, somme, totaux, summe, gesamt, gesamtzeit, zwischensumme, toplam, genel toplam,
    toplam sure, totale, tiempo total, tempo total, temps total, total work content, work content,
    totaal, summa, razem, celkem, összesen, jumlah, tổng, tổng cộng, итого, всего, σύνολο, 合计,
    总计, 合計, 總計, 합계""")
CYCLE_TIME = _phrases("""cycle time, cycle, takt, takt time, tiempo de ciclo, tempo de ciclo,
    temps de cycle, taktzeit, zykluszeit, cevrim suresi""")
STATISTICS = _phrases("""average, mean, max, maximum, min, minimum, promedio, media, moyenne,
    mittelwert, durchschnitt, ortalama""")
FOOTERS = CYCLE_TIME | STATISTICS | _phrases("demand, efficiency, available time")
# Parts of the labels of other figures under a table, as in "Number of stations".
FIGURES = (
    TOTALS
    | (CYCLE_TIME - {"cycle"})
    | _phrases("""demand, efficiency, available time,
    stations, workstations, operators, workers, idle time, balance delay, average, per day,
    per hour, per shift, demanda, eficiencia, estaciones, estacoes, efficacite, rendement,
    stationen, verimlilik""")
)
LENGTH = _phrases("""length, lengths, station length, station lengths, window, time window,
    longitud, comprimento, longueur, lange, laenge, stationslange, uzunluk""")
# Parts of the headers of a mix's columns that are no stations.
NO_STATIONS = TOTALS | _phrases("""share, ratio, percent, percentage, price, cost, margin, profit,
    precio, costo, coste, preco, custo, prix, cout, preis, kosten, anteil, fiyat, maliyet""")
NOTES = _phrases("""note, notes, comment, comments, remarks, nota, notas, comentarios,
    observaciones, observacoes, remarques, commentaire, bemerkung, kommentar, notlar""")
NOTHING = _phrases("""none, na, n a, nan, null, nil, no, ninguna, ninguno, nenhum, nenhuma, aucun,
    aucune, neant, keine, keiner, yok, start, end, inicio, nada, nessuna, nessuno, geen, brak,
    tidak ada, không, нет, 无, 無, なし, 없음,""")

_ROLE_OF = {name: role for role, names in _NAMES.items() for name in _phrases(names)}
UNITS = {plain(word): unit for unit, words in _UNITS.items() for word in words.split()}


def mentions(text: str, phrases: frozenset[str]) -> bool:
    words = plain(text).split()
    return any(" ".join(words[i : i + n]) in phrases for i in range(len(words)) for n in (1, 2, 3))


def unit_in(header: str) -> str | None:
    if re.search(r"m\w*:s", header.casefold()):
        return "s"
    if re.search(r"100|0[.,]01|centi|centes|hundredth", plain(header) + header):
        return None  # hundredths of a minute, which are a unit of their own
    words = plain(re.sub(r"(?<=\w)\(s\)", r" (s)" if role_of(header)[0] == "time" else "", header))
    return next((UNITS[word] for word in reversed(words.split()) if word in UNITS), None)


def unit_named(word: str) -> str | None:
    return UNITS.get(plain(word))


def without_unit(header: str) -> str:
    words = plain(re.sub(r"[(\[].*?[)\]]", " ", header[:200])).split()
    while len(words) > 1 and (words[-1] in UNITS or words[-1] in ("in", "en", "em")):
        words.pop()
    return " ".join(words) or plain(header)


@lru_cache(maxsize=4096)
def role_of(header: str) -> tuple[str, int]:
    """The role that a header names and how surely; ("", 0) for none."""
    name = without_unit(header)
    if name in _NAMES:
        return name, OWN
    if name in _ROLE_OF:
        return _ROLE_OF[name], COMMON
    role = next((role for role, stems in _HINTS if _has_stem(name, stems)), "")
    if role in LINK_ROLES and _COUNTING.search(name):
        role = OTHER
    # A unit of time tells in any language. The s of "Tool(s)" is none.
    bracketed = re.search(r"(?!(?<=[a-z])\(s\))[(\[]\s*(\w+)\.?\s*[)\]]", header[:200])
    if role in ("", "task") and bracketed and unit_named(bracketed[1]):
        role = "time"
    return role, HINT if role else 0


def _has_stem(name: str, stems: str) -> bool:
    return any(re.match(stems.replace(" ", "|"), word) for word in name.split())


def reads_both_ways(header: str) -> bool:
    """Whether people use the header for predecessors and for successors alike."""
    stems = "precedes?$ precedenc follows?$ following$ dependent dependen[cz] oncelik"
    return _has_stem(plain(header), stems)


def model_of(header: str) -> str | None:
    """MODEL, if the header is `time:MODEL` in any of the languages."""
    time, _, model = (part.strip() for part in header.partition(":"))
    if not model or time.count("(") != time.count(")") or time.count("[") != time.count("]"):
        return None
    if unit_named(time) or (len(model) > 3 and unit_named(model)):  # "min:sec", "Time: seconds"
        return None
    role, level = role_of(time)
    return model if role == "time" and level >= COMMON else None
