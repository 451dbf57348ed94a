"""What people call their columns and rows.

The languages are English, Spanish, Portuguese, French, German, Turkish, Italian, Polish, Russian,
Indonesian, Vietnamese, Chinese, Japanese and Korean. Case, accents and width do not count.
"""

OTHER = "other"  # the role of a column that is known to be of no use, such as a cost

NAMES = {
    "task": """
        id, task id, task no, task number, task code, tasks, no, nr, n, num, number, #, code, s no,
        sr no, sl no, seq, step, step no, op, op no, op id, operation id, operation no,
        operation number, operation code, element no, element id, element number, activity id, job,
        job id, item, node, tarea, tareas, codigo, numero, n tarea, id tarea, tarefa, tarefas,
        tache, taches, n tache, aufgabe, nummer, vorgang nr, vorgangsnummer, ag nr, gorev,
        gorev no, is elemani, is elemani no, is ogesi, islem no, sira, sira no, kod, is no,
        compito, compiti, codice, n operazione, n fase, id operazione, zadanie, zadania, lp, l p,
        numer, nr operacji, nr zadania, nr czynnosci, numer operacji, № п п, номер, код, задача,
        № операции, номер операции, код операции, tugas, nomor, kode, no elemen, no operasi,
        kode tugas, stt, tt, số thứ tự, mã, mã số, mã công việc, mã công đoạn, nhiệm vụ, 序号, 序號,
        编号, 編號, 代号, 工序号, 工序號, 工序编号, 工序編號, 作业编号, 任务, 任務, 任务编号, 番号,
        記号, 項番, 作業番号, 工程番号, 作業記号, 作業no, 工程no, タスク, 번호, 순번, 기호,
        작업 번호, 공정 번호, 과업
    """,
    # These hold the ids when no other column does.
    "name": """
        task name, task names, description, desc, task description, operation, operations,
        operation name, operation description, element, work element, activity, activity name,
        process, process name, label, title, nombre, descripcion, operacion, actividad, elemento,
        nome, descricao, operacao, atividade, nom, designation, libelle, activite, bezeichnung,
        beschreibung, vorgang, arbeitsgang, arbeitsvorgang, arbeitsschritt, tatigkeit, ad, adi,
        aciklama, tanim, islem, islem adi, operasyon, gorev adi, is tanimi, descrizione, operazione,
        operazioni, attivita, lavorazione, nazwa, opis, operacja, czynnosc, nazwa operacji,
        nazwa zadania, nazwa czynnosci, opis operacji, операция, наименование, название, описание,
        работа, наименование операции, название операции, содержание операции, nama, deskripsi,
        uraian, elemen, elemen kerja, operasi, aktivitas, kegiatan, pekerjaan, nama operasi,
        nama proses, uraian pekerjaan, công việc, công đoạn, tên công việc, tên công đoạn, mô tả,
        nội dung, bước công việc, nguyên công, 工序, 工序名称, 工序名稱, 名称, 名稱, 作业, 作业名称,
        作业内容, 作业要素, 作业元素, 任务名称, 描述, 作業, 作業名, 作業名稱, 作業内容, 作業內容,
        要素作業, 要素作業名, 作業要素, 工程名, タスク名, 작업, 작업명, 작업 내용, 요소 작업,
        작업 요소, 공정명
    """,
    "time": """
        times, t, task time, task times, duration, task duration, processing time, process time,
        operation time, op time, element time, work time, standard time, std time, activity time,
        performance time, sam, smv, ta, seconds, secs, sec, minutes, min, mins, tiempo, tiempos,
        duracion, tiempo estandar, tiempo de tarea, tiempo de operacion, segundos, minutos, tempo,
        duracao, tempo padrao, tempo de operacao, temps, duree, temps operatoire, temps alloue,
        secondes, zeit, dauer, vorgangszeit, bearbeitungszeit, vorgabezeit, arbeitszeit, sekunden,
        minuten, sure, suresi, zaman, islem suresi, gorev suresi, standart sure, saniye, dakika,
        durata, tempi, tempo standard, tempo di esecuzione, tempo di lavorazione, czas,
        czas trwania, czas operacji, czas wykonania, czas jednostkowy, norma czasu, время,
        длительность, продолжительность, время операции, время выполнения, норма времени,
        трудоёмкость, штучное время, waktu, durasi, waktu baku, waktu standar, waktu proses,
        waktu operasi, thời gian, thời gian chuẩn, thời gian thực hiện, thời gian định mức, 时间,
        時間, 工时, 工時, 标准工时, 標準工時, 标准时间, 標準時間, 作业时间, 作業時間, 工序时间,
        所要時間, 工数, 시간, 작업 시간, 표준 시간, 소요 시간, 공정 시간
    """,
    "predecessors": """
        predecessor, pred, preds, precedence, precedences, precedents, depends on, dependencies,
        dependency, deps, follows, must follow, requires, prerequisites, preceded by,
        previous operation, previous operations, previous step, previous tasks, prior task,
        previous, previous task, predecesor, predecesora, predecesores, predecesoras, precedencia,
        precedencias, precedentes, predecessora, predecessoras, predecessores, predecesseur,
        predecesseurs, anteriorites, vorganger, vorgaenger, oncul, onculler, oncelik, predecessori,
        predecessore, precedenze, precedenti, poprzednik, poprzedniki, poprzednicy, предшественник,
        предшественники, предшествующие, предшествующие операции, pendahulu, công việc trước,
        công đoạn trước, 紧前工序, 緊前工序, 紧前作业, 紧前任务, 前置任务, 前置工序, 先行作業,
        先行工程, 선행 작업, 선행 공정
    """,
    "successors": """
        next operation, next operations, next step, next tasks,
        successor, succ, succs, followers, followed by, precedes, next, next task, sucesor,
        sucesora, sucesores, sucesoras, sucessor, sucessora, sucessores, sucessoras, successeur,
        successeurs, nachfolger, ardil, ardillar, successori, successore, nastepnik, nastepniki,
        последователи, последующие, последующие операции, pengikut, penerus, công việc sau,
        công đoạn sau, 紧后工序, 緊後工序, 紧后作业, 后续任务, 後続作業, 後続工程, 후속 작업,
        후행 작업
    """,
    "zone": """
        zones, zona, zonas, work zone, bereich, bolge, strefa, зона, khu vực, 区域, 區域, ゾーン,
        구역
    """,
    "together": """
        together group, same station, linked, juntas, juntos, ensemble, zusammen, birlikte, insieme,
        вместе, bersama, cùng trạm, 同工位, 同一工程, 동일 공정
    """,
    "apart": """
        apart group, incompatible, separadas, separados, separe, getrennt, ayri, incompatibili,
        osobno, раздельно, terpisah, khác trạm, 互斥, 別工程, 분리 공정
    """,
    "allowed": """
        allowed stations, allowed station, fixed station, estaciones permitidas,
        estacoes permitidas, postes autorises, erlaubte stationen, izinli istasyonlar,
        stazioni ammesse, dozwolone stanowiska, допустимые станции, stasiun yang diizinkan,
        trạm cho phép, 允许工位, 可能ステーション, 허용 작업장
    """,
    "current": """
        current station, station, station no, station number, workstation, work station, ws,
        assigned station, existing station, estacion, estacion actual, puesto, estacao,
        estacao atual, posto, poste, poste actuel, station actuelle, aktuelle station,
        arbeitsplatz, istasyon, mevcut istasyon, stazione, postazione, stanowisko, stacja, станция,
        рабочее место, пост, stasiun, stasiun kerja, trạm, trạm làm việc, 工位, 工位号, 工站,
        工作站, 站别, 站別, ステーション, 작업장, 작업대, 스테이션
    """,
    "from": """
        from node, from task, start node, tail, source, i, desde, de, origen, origem, nodo inicial,
        no inicial, origine, von, da, od, из, от, dari, từ, 从, 起点, から, 시작 노드
    """,
    "to": """
        to node, to task, end node, head, target, j, hasta, para, destino, nodo final, no final,
        vers, nach, destinazione, до, ke, đến, 到, 终点, 終点, まで, 끝 노드
    """,
    "model": """
        models, product, products, variant, type, modelo, producto, produto, modele, produit,
        modell, produkt, variante, urun, modello, prodotto, wyrob, модель, изделие, produk,
        sản phẩm, mẫu, 型号, 型號, 产品, 產品, 机型, 车型, 機種, 車種, 製品, モデル, 모델, 제품,
        차종
    """,
    "demand": """
        quantity, qty, units, count, volume, demanda, cantidad, unidades, quantidade, demande,
        quantite, bedarf, menge, anzahl, nachfrage, stuckzahl, talep, adet, miktar, domanda,
        quantita, popyt, ilosc, zapotrzebowanie, спрос, количество, permintaan, nhu cầu, số lượng,
        需求, 需求量, 数量, 數量, 产量, 需要, 生産数, 生産台数, 台数, 수요, 수량, 생산량
    """,
}

# Starts of words, tried in this order on headers that are no common name. A $ ends the word and
# a _ is a space. In scripts without spaces they may stand anywhere.
HINTS = (
    (
        "predecessors",
        """predec preds?$ prece+d anteced anterior prereq depend must_follow$ vorgae?nger oncul
        oncel poprzed предшеств предыдущ pendahulu mendahului sebelum trước$
        紧前 緊前 前置 先行 前工序 前工程
        前作業 선행""",
    ),
    (
        "successors",
        """succes succs?$ suces follower following siguiente suivant nachfolg ardil nastepn
        последующ следующ pengikut sesudah viec_sau$ doan_sau$ 紧后 緊後 后续 後續 後続 后置 后工序
        後工程 次工程 후속 후행""",
    ),
    # Times, but not those of the tasks.
    (
        OTHER,
        """takt$ idle$ setup rust cumul acumul accum kumul start$ end$ finish$ earliest latest
        slack wait lead$ changeover varianc varianz deviat desvi ecart stdev dev$ sd$ sigma
        ocio muerto inicio debut available inizio attesa taktu$ skumul przezbroj такт простой
        простоя начал оконч накопл menganggur mulai nhịp$ bắt_đầu kết_thúc 节拍 節拍 累计 累計 累積
        开始 開始 结束 終了 等待 空闲 手待 タクト 택트 누적 시작 종료 대기 유휴""",
    ),
    (
        "time",
        """time dura duree tiempo tempo temps [a-z]*zeit [a-z]*dauer sure zaman czas врем длительн
        продолжит waktu thời_gian 时间 時間 工时 工時 秒数 タイム 시간""",
    ),
    ("demand", "demand quant cantidad bedarf menge talep"),
    ("zone", "zone$ zona$"),
    (
        "name",
        """name descri nombre nome$ nom$ bezeich beschreib aciklama nazwa наименован назван nama$
        名称 名稱 内容 內容 내용""",
    ),
    (
        OTHER,
        """cost custo$ cout kosten maliyet price prec[io]o?$ prix preis fiyat operator worker
        operari operador operateur werker mitarbeiter manpower helper people fre[qc]u haufig
        rating allowance weight$ rank rpw peso$ poids addetti operai prezzo koszt pracownik
        стоимост цена$ рабочих исполнител численност разряд biaya pekerja$ bobot công_nhân
        lao_động số_người đơn_giá 人数 人數 人员 人員 人力 成本
        单价 単価 作業者 인원 작업자 비용""",
    ),
    ("task", "id$ no$ nr$ number code task tarea tarefa tache gorev номер 编号 編號 番号 번호"),
)

# Columns that are looked for only among those that have none of the roles above.
FURTHER_NAMES = {
    "machine": """
        machines, machine type, machine types, machine name, machine code, machine used,
        machine required, type of machine, m c, mc, m c type, mc type, m c name, tool, tools,
        tool type, tooling, equipment, equipment type, maquina, tipo de maquina, herramienta,
        equipo, ferramenta, equipamento, type de machine, outil, equipement, maschine, maschinentyp,
        werkzeug, betriebsmittel, makine, makina, ekipman, macchina, attrezzatura, utensile,
        maszyna, narzedzie, urzadzenie, оборудование, станок, машина, инструмент, mesin,
        jenis mesin, alat, máy, loại máy, thiết bị, 设备, 設備, 机器, 機器, 工具, 设备名称,
        使用设备, 機械, 使用設備, 설비, 기계, 장비, 공구
    """,
    "side": """
        sides, line side, work side, task side, direction, task direction, l r, l r e, lado, cote,
        seite, taraf, lato, strona, сторона, sisi, phía, 侧, 側, 方位, 左右, 작업 방향, 좌우
    """,
    "category": """
        categories, work type, type of work, task type, activity type, element type, work category,
        task category, classification, value type, va nva, va nva nnva, va nnva nva, categoria,
        categorie, kategorie, kategori, kategoria, категория, phân loại, 类别, 類別, 分类, 作业类型,
        分類, 作業区分, 분류, 작업 구분
    """,
    "take rate": """
        take rates, option take rate, option rate, fitment rate, installation rate, einbaurate,
        verbaurate, taux de monte, tasa de equipamiento, 选装率, 装着率, 장착률
    """,
    "operators": """
        no of operators, number of operators, operator count, workers, manpower, headcount,
        operarios, operadores, operateurs, addetti, 人数, 人數, 인원
    """,
    "station name": "workstation name, work station name, 工位名称",
    "operator": "operator no, operator number",
    "start": "",
    "leg": "",
    "rating": """
        performance rating, rating factor, performance rating factor, pace rating, operator rating,
        performance, performance factor, rf, pr, valoracion, calificacion, ritmo, fator de ritmo,
        allure, jugement d allure, leistungsgrad, tempo takdiri, rendimento, ocena tempa,
        коэффициент темпа, penyesuaian, faktor penyesuaian, hệ số đánh giá, 评比, 评比系数,
        評比, 評比係數, レイティング, レーティング, レイティング係数, 레이팅, 정상화 계수
    """,
    "allowance": """
        allowances, allowance factor, total allowance, pfd, pf d, pfd allowance, suplemento,
        suplementos, tolerancia, tolerancias, majoration, verteilzeitzuschlag, zuschlag, tolerans,
        maggiorazione, narzut, надбавка, kelonggaran, faktor kelonggaran, hệ số bù, 宽放, 宽放率,
        寬放, 寬放率, 余裕率, 여유율
    """,
}
# What stands before or after the number of one timing of a time study.
READING = """
    cycle, cycles, obs, observation, observations, observed, reading, readings, trial, trials, run,
    sample, lap, measurement, timing, study, ciclo, ciclos, toma, lectura, observacion, medicion,
    muestra, leitura, medicao, amostra, tomada, releve, mesure, messung, zyklus, olcum, gozlem,
    rilievo, misura, pomiar, cykl, замер, наблюдение, цикл, pengamatan, siklus, lần, 次, 观测, 觀測,
    测量, 回, 回目, 観測, 測定, 회, 회차, 관측, 측정
"""
# The same of a station.
STATION = "st, sta, stn, wst"

# Parts of the header of a time that has its rating and allowance in it.
STANDARD = """
    standard, std, sam, smv, estandar, padrao, alloue, vorgabezeit, standart, standar, baku, chuẩn,
    norma, норма, 标准工时, 標準工時, 标准时间, 標準時間, 표준, 표준시간
"""

UNITS = {
    "s": """s sec secs second seconds seg segs segundos secondes sek sekunden sn saniye secondi
        sekundy detik dtk giây с сек секунды 秒 초""",
    "min": """min mins minute minutes minutos minuten mn dk dak dakika sam smv minuti minuty menit
        phút мин минуты 分 分钟 分鐘 분""",
    "h": "h hr hrs hour hours horas heures stunden saat godz ч час giờ 小时 小時",
}

TOTALS = """
    total, totals, sum, grand total, subtotal, sub total, total time, totales, suma, soma, somme,
    totaux, summe, gesamt, gesamtzeit, zwischensumme, toplam, genel toplam, toplam sure, totale,
    tiempo total, tempo total, temps total, total work content, work content, totaal, summa, razem,
    ogolem, celkem, összesen, jumlah, tổng, tổng cộng, итого, всего, сумма, σύνολο, 合计, 总计,
    小计, 合計, 總計, 小計, 計, 합계, 총계, 소계
"""
CYCLE_TIME = """
    cycle time, cycle, takt, takt time, tiempo de ciclo, tempo de ciclo, temps de cycle, taktzeit,
    zykluszeit, cevrim suresi, tempo ciclo, tempo di ciclo, czas cyklu, czas taktu, такт,
    время цикла, время такта, waktu siklus, thời gian chu kỳ, nhịp sản xuất, 节拍, 節拍, 节拍时间,
    生产节拍, サイクルタイム, タクトタイム, 사이클 타임, 택트 타임, 주기 시간
"""
STATISTICS = """
    average, avg, mean, max, maximum, min, minimum, promedio, media, moyenne, mittelwert,
    durchschnitt, ortalama, srednia, среднее, rata rata, trung bình, 平均, 平均值, 평균
"""
# Parts of the labels of other figures under a table, as in "Number of stations".
FIGURES = """
    demand, efficiency, available time, stations, workstations, operators, workers, idle time,
    balance delay, average, per day, per hour, per shift, demanda, eficiencia, estaciones, estacoes,
    efficacite, rendement, stationen, verimlilik, efficienza, wydajnosc, эффективность, efisiensi,
    hiệu suất, 平衡率, 編成効率, 편성 효율, bottleneck, 瓶颈
"""
# Parts of the labels of what a cycle time is worked out from.
SETTINGS = """
    shift, shifts, break, breaks, lunch, units, output, hours, days, target, volume, uptime, oee,
    needed, required, available, working time, production, turno, turnos, jornada, produccion,
    producao, schicht, pause, pausen, vardiya, allowance
"""
LENGTH = """
    length, lengths, station length, station lengths, window, time window, longitud, comprimento,
    longueur, lange, laenge, stationslange, uzunluk, lunghezza, długość, длина, panjang, chiều dài,
    长度, 長度, 長さ, 길이
"""
# Parts of the headers of a mix's columns that are no stations.
NO_STATIONS = """
    share, ratio, percent, percentage, price, cost, margin, profit, precio, costo, coste, preco,
    custo, prix, cout, preis, kosten, anteil, fiyat, maliyet
"""
# More of what a plan calls its models and its demands, and the spans of time that it covers.
PARTS = "part, sku, article, artikel, articulo, style, material, tipe, 品番, 料号, 품번"
PIECES = "qty, pcs, pieces, plan, planned, stk, stuck, piezas, pecas, pezzi, sztuk, шт"
PERIODS = """
    date, day, week, month, shift, datum, tag, woche, kw, schicht, fecha, dia, semana, turno, jour,
    semaine, data, tarih, tanggal, дата, ngày, 日期, 日付, mon, tue, wed, thu, fri, sat, monday,
    tuesday, wednesday, thursday, friday, saturday, sunday, jan, feb, mar, apr, may, jun, jul, aug,
    sep, oct, nov, dec
"""
# What else a plan says of a model or an order.
DETAILS = """
    date, due, priority, seq, sequence, rank, customer, dealer, zip, year, stock, colour, color,
    overload, excess
"""
NOTES = """
    note, notes, comment, comments, remarks, nota, notas, comentarios, observaciones, observacoes,
    remarques, commentaire, bemerkung, kommentar, notlar, uwagi, примечание, catatan, ghi chú, 备注,
    備註, 備考, 비고
"""
NOTHING = """
    none, na, n a, nan, null, nil, no, ninguna, ninguno, nenhum, nenhuma, aucun, aucune, neant,
    keine, keiner, yok, start, end, inicio, nada, nessuna, nessuno, geen, brak, tidak ada, không,
    không có, нет, 无, 無, 没有, なし, 無し, ナシ, ー, 없음,
"""
# What stands in place of a machine.
MANUAL = """
    manual, hand, by hand, manual work, hand work, handwork, a mano, manuel, manuale, manuell,
    von hand, elle, ręcznie, вручную, ручная, thủ công, 手工, 手作業, 수작업
"""
SIDES = {
    "L": """
        l, left, izquierda, esquerda, gauche, links, sol, sinistra, lewa, лево, слева, kiri, trái,
        左, 左侧, 左側, 좌, 왼쪽, lh, lhs, left hand, left side, izquierdo, esquerdo
    """,
    "R": """
        r, right, derecha, direita, droite, rechts, sag, destra, prawa, право, справа, kanan, phải,
        右, 右侧, 右側, 우, 오른쪽, rh, rhs, right hand, right side, derecho, direito
    """,
    "E": """
        e, either, either side, any, any side, cualquiera, indistinto, qualquer, indifferent, egal,
        beliebig, farketmez, dowolna, любая, bebas, 任意, 무관
    """,
}
# These may mean either side, or both sides at once.
BOTH_SIDES = """
    b, both, both sides, l r, lr, r l, ambos, les deux, beide, beidseitig, entrambi, obie, обе,
    her ikisi, 两侧, 両側, 양쪽
"""
