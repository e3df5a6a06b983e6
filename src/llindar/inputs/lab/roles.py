"""What a header means, in English, Spanish, Catalan and Portuguese."""

import re
from functools import lru_cache
from typing import NamedTuple

from llindar.inputs.lab.headers import split_header
from llindar.inputs.lab.words import fold, key, keys


class Label(NamedTuple):
    """A header's role. Of two headers with one role, that of lower rank is the more specific."""

    role: str = ""
    rank: int = 0


# Within a role, the more specific phrases come first.
_PHRASES = {
    "analyte": """analyte, analyte name, analytes, analito, analitos, analit, analits, chemical name, parameter name,
        nombre parametro, nombre analito, descripcion parametro, nom parametre, parameter, parameters, parametro,
        parametros, parametre, parametres, param, parametro analizado, parametros analizados, characteristic name,
        determinand, determinand name, determinacion, determinaciones, determinacio, determinacions, determinacao,
        constituent, compound, compounds, compound name, compuesto, compuestos, compost, composts, compostos, composto,
        substance, substances, sustancia, sustancias, substancia, substancias, substancies, contaminant, contaminants,
        contaminante, contaminantes, pollutant, chemical, component, componente, element, elements, elemento,
        elementos, analysis, analisis, analisi, analise, analises, ensayo, ensayos, assaig, assajos, ensaio, ensaios,
        test, test name, variable, metal, metall""",
    "value": """result, results, resultado, resultados, resultat, resultats, result value, report result value,
        reported result, final result, result measure value, resultado final, resultado analitico, valor resultado,
        concentration, concentrations, concentracion, concentracio, concentracao, conc, valor medido, valor obtenido,
        valor mesurat, measured value, value, values, valor, valores, valors, medida, mesura, measurement, result text,
        resultado texto, valor texto, numeric result, result numeric, resultado numerico, valor numerico""",
    "unit": """result unit, result units, report result unit, unidad resultado, unit, units, unidad, unidades, unitat,
        unitats, unidade, ud, uds, und, unid, un, uom, um, unit of measure, unidad medida, unidades medida,
        unitat mesura, unidade medida""",
    "limit_unit": "detection limit unit, detection limit units, limit unit, unidad limite, unidad lq, unidad ld",
    "cas": "cas, cas no, cas nr, cas n, cas rn, cas number, cas num, no cas, n cas, num cas, numero cas, codigo cas",
    "sample": """referencia cliente, ref cliente, referencia client, client sample id, client id, client reference,
        client sample ref, customer sample id, your reference, field id, field sample id, sample name, nombre muestra,
        nom mostra, nome amostra, sample designation, sample id, id muestra, id mostra, id amostra, sample,
        samples, muestra, muestras, mostra, mostres, amostra, amostras, identificacion muestra, identificacio mostra,
        identificacao amostra, denominacion muestra, referencia muestra, ref muestra, referencia mostra,
        sample reference, sample ref, codigo muestra, cod muestra, codi mostra, codigo amostra, sample code,
        sys sample code, descripcion muestra, descripcio mostra, sample description, especificacion muestra""",
    "name": """name, nombre, nom, nome, referencia, reference, ref, identificacion, identificacio, identificador,
        denominacion, id, codigo, codi, code, cod, sample no, sample nr, sample number, no muestra, n muestra,
        numero muestra, num muestra, no mostra, num mostra, numero mostra, no amostra, lab id, lab sample id, lab no,
        lab ref, laboratory id, codigo laboratorio, ref laboratorio, referencia laboratorio, id laboratorio,
        no laboratorio, codi laboratori""",
    "location": """location, location id, location name, location code, loc id, sys loc code, sampling point,
        sample point, sample location, monitoring point, punto muestreo, punto de control, punt mostreig,
        punt de control, ponto amostragem, ponto coleta, codigo punto, id punto, nombre punto, punto, punt, ponto,
        point, point id, well, well name, well id, pozo, pou, poco, piezometro, piezometre, piezometer, sondeo, sondeig,
        sondagem, borehole, hole id, cata, calicata, trial pit, station, station id, station code, station name,
        codigo estacion, codi estacio, codigo estacao, estacion, estacio, estacao, localizacion, localitzacio,
        ubicacion, ubicacio, lugar muestreo, lloc mostreig, site id""",
    "date": """sample date, sampling date, date sampled, date of sampling, collection date, date collected,
        sample date time, sampled date time, sampled, fecha muestreo, fecha toma, fecha toma muestra,
        fecha toma muestras, fecha muestra, fecha recogida, fecha monitoreo, fecha y hora muestreo, fecha hora muestreo,
        f muestreo, f toma, data mostreig, data presa, data presa mostra, data recollida, data mostra, data coleta,
        data amostragem, data colheita, date, date time, fecha, fecha y hora, fecha hora, data, data hora""",
    "time": """sample time, sampling time, time sampled, hora muestreo, hora toma, hora monitoreo, hora mostreig,
        hora coleta, time, hora""",
    "year": "year, ano, anio, anyo, any",
    "month": "month, mes",
    "day": "day, dia",
    "campaign": "campaign, campana, campanya, campanha, round, sampling round, ronda, survey, event, periodo, season",
    "medium": """medium, matrix, matriz, matriu, sample matrix, sample matrix code,
        matriz muestra, matrix code, matrix type, tipo matriz,
        medio, medi, meio, naturaleza muestra""",
    "type": "sample type, sample type code, tipo muestra, tipus mostra, tipo amostra, type, tipo, tipus",
    "qc": """qc, qa qc, qc type, control calidad, control qualitat, normal sample or field duplicate,
        normal or duplicate""",
    "parent": """parent, parent sample, parent sample code, parent sample id, duplicate of, duplicado de, duplicat de,
        muestra original, mostra original""",
    "zone": "zone, zona, sector, exposure unit, zona exposicion, decision unit",
    "depth": """depth, sample depth, depth interval, depth range, profundidad, profundidad muestra,
        profundidad muestreo, intervalo profundidad, prof, profunditat, fondaria, profundidade, tramo""",
    "depth_unit": "depth unit, depth units, unidad profundidad",
    "depth_top": """depth top, top depth, top, depth from, start depth, upper depth, from, profundidad inicial,
        profundidad superior, profundidad desde, prof inicial, prof sup, prof desde, desde, techo,
        profunditat inicial, fondaria inicial, des de, profundidade inicial""",
    "depth_bottom": """depth bottom, bottom depth, base depth, bottom, depth to, end depth, lower depth, to,
        profundidad final, profundidad inferior, profundidad hasta, prof final, prof inf, prof hasta, hasta, muro,
        profunditat final, fondaria final, fins, fins a, profundidade final""",
    "x": "utm x, x utm, easting, coord x, x coord, coordenada x, coordenada utm x, x coordinate, x etrs89, x, x loc",
    "y": "utm y, y utm, northing, coord y, y coord, coordenada y, coordenada utm y, y coordinate, y etrs89, y, y loc",
    "longitude": "longitude, longitud, long, lon, lng",
    "latitude": "latitude, latitud, lat",
    "method": """method, analytical method, analysis method, test method, method code, metodo, metodo analisis,
        metodo analitico, metodo ensayo, metodo referencia, metode, metode analisi, metodologia, procedimiento,
        procediment, ref metodo, lab anl method name, pnt,
        tecnica, technique, norma""",
    "limit": """detection limit, limit of detection, method detection limit, limite deteccion, lim deteccion,
        limit deteccio, limite deteccao, lim det, lod, ld, ldd, ldm, mdl, dl""",
    "quantification_limit": """quantification limit, quantitation limit, limit of quantification,
        limit of quantitation, limite cuantificacion, lim cuantificacion, lim cuant, limit quantificacio,
        limite quantificacao, reporting limit, report limit, reporting detection limit, limit of reporting,
        limite informe, limite reporte, loq, lq, lc, ldc, ldq, lcm, lqm, lor, rl, rdl, mrl, pql, eql, ql""",
    "some_limit": "limit, limits, limite, limites, lim",
    "qualifier": """qualifier, qualifiers, lab qualifier, lab qualifiers, interpreted qualifiers, validator qualifiers,
        result qualifier, qual, q, flag, flags, lab flag, result flag, calificador, cualificador, qualificador, sign,
        signo, signe, sinal, operator, operador, prefix, prefijo, simbolo, modifier""",
    "detected": """detected, detect, detect flag, detection flag, is detected, detectado, detectada, detectat,
        cuantificado, quantificat""",
    "censored": """censored, cen, cens, censor, is censored, censurado, censurat, nd, nd flag, non detect, non detects,
        non detect flag, not detected, no detectado, no detectat, nao detectado, bdl, below detection, below lod,
        below loq, less than, menor que""",
    "uncertainty": """uncertainty, expanded uncertainty, measurement uncertainty, incertidumbre,
        incertidumbre expandida, incertidumbre medida, incertidumbre relativa, incertesa, incertesa expandida,
        incerteza, incert, inc, unc, mu, u""",
    "fraction": "fraction, total or dissolved, fraccion, fraccio, fracao",
    "basis": "basis, weight basis, base, base calculo",
    "group": """group, grupo, grup, family, familia, class, clase, classification, clasificacion, classificacio,
        classificacao, category, categoria, chem group, analyte group, suite""",
    "statistic": """mean, average, median, minimum, maximum, min, max, sd, std, std dev, stdev, standard deviation,
        media, promedio, mediana, minimo, maximo, desviacion, desviacion tipica, desviacion estandar, desv est,
        mitjana, minim, maxim, desviacio, desvio padrao, p95, p90, percentil 95, percentile 95, ucl, ucl95, count,
        valor medio, valor maximo, valor minimo, concentracion maxima, concentracion media, total, suma, sum""",
    "other": """no, nr, num, numero, item, index, row, fila, orden, comment, comments, remark, remarks, note, notes,
        nota, notas, observaciones, observacions, observacoes, comentarios, description, descripcion, descripcio,
        laboratory, lab, laboratorio, laboratori, client, cliente, project, proyecto, projecte, accreditation,
        acreditacion, acreditacio, acreditado, acred, accred, accredited, sop,
        dilution, dilution factor, dilucion, factor dilucion, df, z,
        elevation, altitude, altitud, cota, distance, distancia, direction, direccion, huso, fus, utm zone, batch,
        lote, rango, rang, range, recovery, recuperacion, replicate, replica""",
}
_LABELS = {
    phrase: Label(role, rank)
    for role, phrases in _PHRASES.items()
    for rank, phrase in reversed(list(enumerate(keys(phrases))))
}
_LEGAL = re.compile(
    r"\b(?:ngrs?|vgi|vgnr|vie [abc]|eca|nca|lmp|vmp|vma|vp|mcls?|rsls?|scos?|gac|sgv|eqs|vle|cma|conama"
    r"|rd \d+ \d+|r d \d+|decret|decreto|directiv[ae]|normativ[ao]|legisla\w+|legal(?:es|s)?|regulatory"
    r"|criteri[aos]*|guidelines?|standards?|screening|threshold|umbral|llindar|interven[ct]\w+|action level"
    r"|(?:limit|target|reference) values?"
    r"|(?:valor(?:es|s)?|nivel(?:es|ls?)?) (?:de |d )?(?:parametric|limit|guia|ref|objet|object|generic|fondo|fons)\w*"
    r"|permi[st]i[bd]\w+|admis+i[bv]\w+|(?:limite?s?|lim) (?:max|sup|de vertido)\w*)\b"
)
_LAND_USE = re.compile(
    r"^(?:(?:uso? )?(?:industrial|urbano?|urba|residential|residencial|commercial)|otros usos|altres usos"
    r"|proteccio\w* (?:de |dels? |los )*ecosis\w+)$"
)
# VP-1 is a vapour point, not a "valor paramétrico".
_SAMPLE_CODE = re.compile(r"(?:vp|sco|eca|nca|vma|vle|cma|gac) [a-z]?\d{1,3}[a-z]?(?: .*)?")
_PATTERNS = (
    (re.compile(r"^(?:fecha|data|date|hora|time)\b|\b(?:date|time)$"), "other"),
    (re.compile(r"^(?:campana|campanya|campanha|campaign) [a-z]+$"), "campaign"),
    (re.compile(r"^(?:no?|nro|num|numero) .*\b(?:informe|certificado|certificat|pedido|proyecto|albaran)\b"), "other"),
    (re.compile(r"\b(?:report|certificate|order|project|job) (?:no|number|id)$"), "other"),
    (re.compile(r"^(?:codigo|codi|cod|id) [a-z]+$|^[a-z]+ (?:id|code)$"), "name"),
)
_SIGNS = {"<": "qualifier", "<>": "qualifier", "</>": "qualifier", "±": "uncertainty", "+/-": "uncertainty"}

SAMPLE_ROLES = frozenset(
    ("sample", "name", "location", "date", "time", "year", "month", "day", "campaign", "medium", "type", "qc", "parent")
) | {"zone", "depth", "depth_top", "depth_bottom", "x", "y", "longitude", "latitude"}
"""Roles that describe a sample."""

COMPANION_ROLES = frozenset(
    ("qualifier", "detected", "censored", "uncertainty", "limit", "quantification_limit", "unit", "method")
)
"""Roles of columns that may stand beside each column of results."""


def is_legal(text: str) -> bool:
    """Whether a header speaks of a legal limit or a screening level."""
    words = fold(split_header(text).name)
    return bool(_LEGAL.search(words) or _LAND_USE.search(words)) and not _SAMPLE_CODE.fullmatch(words)


@lru_cache(maxsize=1 << 16)
def label_of(text: str) -> Label:
    """The role of a header; none for analytes, sample names and whatever is not known."""
    if not text or len(text) > 120:
        return Label()
    bare = re.sub(r"\([^)]*\)|\[[^]]*\]", " ", text).strip(" %:")
    if bare in _SIGNS:
        return Label(_SIGNS[bare])
    if text.startswith(("<", ">")):
        below = text[0] == "<" and _LABELS.get(key(bare), Label()).role in ("limit", "quantification_limit")
        return Label("censored" if below else "")
    for phrase in (text, bare, split_header(text).name, re.sub(r"[ _,](?:c?m|ft|mbgl|m bgl)$", "", bare)):
        if label := _LABELS.get(key(phrase)):
            # "Muestra (1)" names one sample; "Resultado (1)" carries a footnote.
            return Label() if label.role in ("sample", "location") and re.search(r"\d", text) else label
    if is_legal(text):
        return Label("legal")
    halves = [_LABELS.get(key(half), Label()) for half in bare.split("/")]
    if len(halves) == 2 and halves[0].role and halves[1].role:
        return halves[0]
    return next((Label(role, 900) for pattern, role in _PATTERNS if pattern.search(fold(bare))), Label())


def companion_of(text: str) -> tuple[str, str]:
    """The role and the owner of a column such as "d_Lead", "Plomo LQ" or "flag_Pb"; empty if it is none."""
    if text[:2].lower() == "d_":
        return "detected", text[2:]
    bare = re.sub(r"[ _]*\(?%\)?$", "", text)
    for gap in re.finditer(r"[ _.(]+", bare):
        head, tail = bare[: gap.start()], bare[gap.end() :]
        for word, owner in ((tail.rstrip(")"), head), (head, tail)):
            role = _SIGNS.get(word) or _LABELS.get(key(word), Label()).role
            if role in COMPANION_ROLES and owner and key(word) not in ("u", "um", "un", "dl"):
                return role, owner
    return "", ""


def names_land_use(text: str) -> bool:
    """Whether a label counts as legal only for naming a land use, which a sample's name may do too."""
    return bool(_LAND_USE.search(fold(split_header(text).name))) and not _LEGAL.search(fold(text))
