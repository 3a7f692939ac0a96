# Dutch. The headers of Jira have not met a real export; init also knows one by its layout.
headers:
  title: [naam, samenvatting, taak, onderwerp, eis, omschrijving, beschrijving]
  revenue: [waarde, bedrijfswaarde, opbrengst]
  priority: [prioriteit]
  effort: [inspanning, schatting, inschatting, tijdsinschatting, geschatte tijd, uren, dagen,
      mandagen]
  points: [punten, grootte, omvang]
  maybe_effort: [duur, complexiteit, tijd]
  total: [totaal]
  finished: [klaar, gereed, afgerond, opgelost, oplossing]
  requires: [afhankelijk van, afhankelijkheden]
  release: [versie, mijlpaal]
  other: [stemmen, werkelijk, werkelijke, besteed, bestede, resterend, resterende, jaar, volgorde]
finished: [gereed, klaar, afgerond, voltooid, gedaan, gesloten, opgelost, opgeleverd, geannuleerd,
    afgewezen, vervallen]
open: [te doen, nog doen, nieuw, bezig, actief, in uitvoering, in behandeling, niet gestart,
    niet opgelost, onopgelost]
ticks: [waar]
either: [of]
nothing: [geen, nee, nvt, n.v.t.]
points: [punt, punten]
units:
  months: [maand, maanden]
  weeks: [weken]
  days: [dag, dagen, mandagen]
  hours: [u, uur, uren]
priorities:
  13: [hoogste, zeer hoog, kritiek]
  8: [hoog, belangrijk]
  5: [gemiddeld, middel, midden, normaal]
  2: [laag]
  1: [laagste, zeer laag]
sizes:
  5: [gemiddeld]
  10: [groot]
translations:
  jira:
    Issue key: [Issuecode, Issuesleutel, Issue-sleutel, Probleemsleutel]
    Issue id: [Issue-ID, Probleem-ID]
    Issue Type: [Issuetype, Probleemtype]
    Summary: [Samenvatting]
    Status Category: [Statuscategorie]
    Priority: [Prioriteit]
    Resolution: [Oplossing, Resolutie]
    Resolved: [Opgelost]
    Original estimate: [Oorspronkelijke schatting]
    Σ Original Estimate: [Σ Oorspronkelijke schatting]
    Remaining Estimate: [Resterende schatting]
    Parent: [Bovenliggend, Bovenliggende]
    Custom field: [Aangepast veld]
