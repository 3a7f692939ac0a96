# Swedish, Danish and Norwegian. The headers of Jira have not met a real export; init also knows one
# by its layout.
headers:
  id: [nyckel, nøgle, nøkkel]
  title: [tittel, namn, navn, rubrik, sammanfattning, sammendrag, uppgift, opgave, oppgave, krav,
      beskrivning, beskrivelse]
  revenue: [värde, værdi, verdi, affärsvärde, forretningsværdi, forretningsverdi, nytta, nytte]
  priority: [prioritet, prioritering]
  effort: [estimat, estimering, tidsestimat, uppskattning, tidsuppskattning, insats, indsats,
      innsats, timmar, timer, dagar, dage, dager]
  points: [poäng, poeng, storlek, størrelse]
  maybe_effort: [tid, varighet, varighed]
  total: [summa, totalt]
  team: [lag, hold]
  finished: [klar, färdig, færdig, ferdig, löst, løst]
  requires: [beror på, beroenden, afhænger af, afhængigheder, avhenger av, avhengigheter]
  other: [vecka, uge, uke, röster, stemmer, faktisk, brukt, brugt, återstående, resterende,
      gjenstående, dato]
finished: [klart, färdig, färdigt, avslutad, stängd, löst, utförd, avbruten, færdig, udført,
    afsluttet, lukket, løst, annulleret, ferdig, utført, fullført, avsluttet, avbrutt, kansellert]
open: [att göra, pågående, pågår, öppen, ny, olöst, åben, åpen, i gang, igangværende, under arbeid,
    ikke startet, uløst, gjøremål, opgaver]
either: [eller]
nothing: [ingen, inga, inget, nej, nei]
epics: [epos]
points: [poäng, poeng]
units:
  months: [månad, månader, måned, måneder]
  weeks: [vecka, veckor, uge, uger, uke, uker]
  days: [dagar, dage, dager, dagsverk]
  hours: [tim, timme, timmar, timer]
priorities:
  13: [högst, högsta, højest, højeste, høyest, høyeste, kritisk]
  8: [hög, høj, høy]
  5: [medel, mellan, mellem, middel, middels]
  2: [låg, lav]
  1: [lägst, lägsta, lavest, laveste]
sizes:
  2: [liten, lille]
  10: [stor]
translations:
  jira:
    Issue key: [Ärendenyckel, Sagsnøgle, Problemnøgle, Saksnøkkel]
    Issue id: [Ärende-id, Sags-id, Problem-id, Saks-ID]
    Issue Type: [Ärendetyp, Sagstype, Problemtype, Sakstype]
    Summary: [Sammanfattning, Resumé, Oversigt, Sammendrag, Oppsummering]
    Status Category: [Statuskategori]
    Priority: [Prioritet]
    Resolution: [Lösning, Løsning]
    Resolved: [Löst, Løst]
    Original estimate: [Ursprunglig uppskattning, Ursprunglig beräkning, Oprindeligt estimat,
        Opprinnelig estimat]
    Remaining Estimate: [Återstående uppskattning, Resterende estimat, Gjenstående estimat]
    Parent: [Överordnad, Overordnet]
    Custom field: [Anpassat fält, Brugerdefineret felt, Tilpasset felt, Egendefinert felt]
