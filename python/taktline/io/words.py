"""What people call their columns, in English, Spanish, Portuguese, French, German and Turkish."""

import re
import unicodedata
from functools import lru_cache

# How sure a header is: our own name, a common name, or only a word in it.
OWN, COMMON, HINT = 3, 2, 1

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
_HINTS = {
    "predecessors": "predec preds?$ prece+d anteced anterior prereq depend vorgae?nger oncul oncel",
    "successors": "succes succs?$ suces follower following siguiente suivant nachfolg ardil",
    "time": "time dura duree tiempo tempo temps [a-z]*zeit [a-z]*dauer sure zaman",
    "demand": "demand quant cantidad bedarf menge talep",
    "zone": "zone$ zona$",
    "name": "name descri nombre nome$ nom$ bezeich beschreib aciklama",
    "task": "id$ no$ nr$ number code task tarea tarefa tache gorev",
}

_UNITS = {
    "s": "s sec secs second seconds seg segs segundos secondes sek sekunden sn saniye",
    "min": "min mins minute minutes minutos minuten dk dak dakika sam smv",
    "h": "h hr hrs hour hours horas heures stunden saat",
}


def _phrases(text: str) -> frozenset[str]:
    return frozenset(" ".join(phrase.split()) for phrase in text.split(","))


TOTALS = _phrases("""total, totals, sum, grand total, subtotal, sub total, total time, totales,
    suma, soma, somme, totaux, summe, gesamt, gesamtzeit, zwischensumme, toplam, genel toplam,
    toplam sure, totale, tiempo total, tempo total, temps total, total work content""")
CYCLE_TIME = _phrases("""cycle time, cycle, takt, takt time, tiempo de ciclo, tempo de ciclo,
    temps de cycle, taktzeit, zykluszeit, cevrim suresi""")
STATISTICS = _phrases("""average, mean, max, maximum, min, minimum, promedio, media, moyenne,
    mittelwert, durchschnitt, ortalama""")
FOOTERS = CYCLE_TIME | STATISTICS | _phrases("demand, efficiency, available time")
LENGTH = _phrases("""length, lengths, station length, station lengths, longitud, comprimento,
    longueur, lange, laenge, stationslange, uzunluk""")
NOTES = _phrases("""note, notes, comment, comments, remarks, nota, notas, comentarios,
    observaciones, observacoes, remarques, commentaire, bemerkung, kommentar, notlar""")
NOTHING = _phrases("""none, na, n a, nan, null, nil, no, ninguna, ninguno, nenhum, nenhuma, aucun,
    aucune, neant, keine, keiner, yok, start, end,""")

_ROLE_OF = {name: role for role, names in _NAMES.items() for name in _phrases(names)}
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower-case words without accents or punctuation."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text[:200].replace("ı", "i"))
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+|#", bare))


def unit_in(header: str) -> str | None:
    if re.search(r"m\w*:s", header.casefold()):
        return "s"
    words = plain(re.sub(r"(?<=\w)\(s\)", r" (s)" if role_of(header)[0] == "time" else "", header))
    return next((_UNIT_OF[word] for word in reversed(words.split()) if word in _UNIT_OF), None)


def unit_named(word: str) -> str | None:
    return _UNIT_OF.get(plain(word))


def without_unit(header: str) -> str:
    words = plain(re.sub(r"[(\[].*?[)\]]", " ", header[:200])).split()
    while len(words) > 1 and words[-1] in (*_UNIT_OF, "in", "en", "em"):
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
    for role, stems in _HINTS.items():
        if any(re.match(stems.replace(" ", "|"), word) for word in name.split()):
            return role, HINT
    return "", 0


def model_of(header: str) -> str | None:
    """MODEL, if the header is `time:MODEL` in any of the languages."""
    time, _, model = header.partition(":")
    if (
        not model.strip()
        or time.count("(") != time.count(")")
        or time.count("[") != time.count("]")
    ):
        return None
    role, level = role_of(time)
    return model.strip() if role == "time" and level >= COMMON and not unit_named(time) else None
