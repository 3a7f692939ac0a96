# What Redmine calls its columns, links, and default statuses and priorities, by its locale files for
# de, fr, es, pt, pt-BR, nl, sv, da, no, it, pl, cs, ru, uk, tr, ja, ko, zh, zh-TW.
finished: [rejeitada, avslagen, afvist, avklart, avvist, risolto, chiuso, rifiutato,
    rozwiązany, zamknięty, odrzucony, vyřešený, uzavřený, odmítnutý, решена, закрыта,
    отклонена, вирішено, зачинено, відмовлено, çözüldü, kapatıldı, reddedildi, 解決, 終了, 却下,
    해결, 완료, 거절, 已解决, 已关闭, 已拒绝, 已解決, 已結束, 已拒絕]
open: [commentaire, comentarios, em curso, nova, terugkoppeling, återkoppling,
    tilbakemelding, nuovo, in elaborazione, commenti, nowy, w toku, odpowiedź, nový,
    ve vývoji, čeká se, новая, в работе, нужен отклик, новий, в процесі, зворотний зв'язок,
    yeni, yapılıyor, geribildirim, 新規, 進行中, フィードバック, 신규, 진행, 의견, 新建, 进行中, 反馈, 新建立, 實作中, 已回應]
priorities:
  20: [imediata, onmiddellijk, omedelbar, omgående, immediata, natychmiastowy, okamžitá,
      немедленный, негайний, derhal, 今すぐ, 즉시, 立刻, 急]
  13: [brådskande, akut, haster, pilny, urgentní, срочный, терміновий, acil, 急いで, 긴급, 紧急, 速]
  8: [wysoki, vysoká, высокий, високий, yüksek, 高め, 높음, 高]
  5: [normalny, normální, нормальный, нормальний, 通常, 보통, 普通, 正常]
  2: [bassa, niski, nízká, низкий, низький, düşük, 低め, 낮음, 低]
translations:
  # A header that lists itself is the same in some language. Tracker lacks Type and Tipo, which
  # would make any list with a type and a status look like Redmine's.
  redmine:
    Tracker: [Tracker, Ärendetyp, Sakstype, Typ zagadnienia, Fronta, Трекер, Координатор,
        İş tipi, トラッカー, 유형, 跟踪, 追蹤標籤]
    Subject: [Thema, Sujet, Asunto, Assunto, Título, Onderwerp, Ämne, Emne, Oggetto, Temat,
        Předmět, Тема, Konu, 題名, 제목, 主题, 主旨]
    Status: [Status, Statut, Estado, Situação, Stato, Stav, Статус, Durum, ステータス, 상태, 状态,
        狀態]
    Priority: [Priorität, Priorité, Prioridad, Prioridade, Prioriteit, Prioritet, Priorità,
        Priorytet, Priorita, Приоритет, Пріоритет, Öncelik, 優先度, 우선순위, 优先级, 優先權]
    Assignee: [Zugewiesen an, Assigné à, Asignado a, Atribuído a, Atribuído para,
        Toegewezen aan, Tilldelad, Tildelt til, Assegnato a, Przypisany do, Přiřazeno,
        Назначена, Призначена до, Atanan, 担当者, 담당자, 指派给, 被分派者]
    Updated: [Aktualisiert, Mis-à-jour, Actualizado, Alterado, Alterado em,
        Laatst gewijzigd op, Uppdaterad, Opdateret, Oppdatert, Aggiornato, Data modyfikacji,
        Aktualizováno, Обновлено, Оновлено, Güncellenme, 更新日, 변경, 更新于, 更新日期]
    Category: [Kategorie, Catégorie, Categoría, Categoria, Categorie, Kategori, Kategoria,
        Категория, Категорія, カテゴリ, 범주, 类别, 分類]
    Target version: [Zielversion, Version cible, Versión prevista, Versão, Versie,
        Versionsmål, Udgave, Mål-versjon, Versione prevista, Wersja docelowa, Cílová verze,
        Версия, Версія, Hedef Sürüm, 対象バージョン, 목표버전, 目标版本, 版本]
    Parent task: [Übergeordnetes Ticket, Tâche parente, Tarea padre, Tarefa principal,
        Tarefa mãe, Hoofdissue, Förälderaktivitet, Hovedopgave, Overordnet sak,
        Attività principale, Zagadnienie nadrzędne, Rodičovský úkol, Родительская задача,
        Батьківська задача, Üst iş, 親チケット, 상위 일감, 父任务, 父議題]
    Estimated time: [Geschätzter Aufwand, Temps estimé, Tiempo estimado, Tempo estimado,
        Geschatte tijd, Beräknad tid, Anslået tid, Estimert tid, Tempo stimato,
        Szacowany czas, Odhadovaná doba, Оценка временных затрат, Оцінний час, Kalan zaman,
        予定工数, 추정시간, 预期时间, 預估工時]
    Total estimated time: [Summe des geschätzten Aufwands, Temps estimé total,
        Total de Tiempo Estimado, Total de tempo estimado, Tempo estimado geral,
        Geschatte totaaltijd, Totalt beräknad tid, Totale tempo stimato,
        Całkowity szacowany czas, Celkový odhadovaný čas, Общая оценка временных затрат,
        Всього залишилось часу, Toplam tahmini zaman, 合計予定工数, 추정 시간, 预估工时统计, 預估工時總計]
    Related issues: [Zugehörige Tickets, Demandes liées, Peticiones relacionadas,
        Tarefas relacionadas, Gerelateerde issues, Relaterade ärenden, Relaterede sager,
        Relaterte saker, Segnalazioni correlate, Powiązane zagadnienia, Související úkoly,
        Связанные задачи, Зв'язані питання, İlişkili işler, 関連するチケット, 연결된 일감, 相关的问题,
        相關的議題清單]
    Blocked by: [Blockiert durch, Bloqué par, bloqueado por, Bloqueada por,
        geblokkeerd door, Blockerad av, blokeret af, blokkert av, Bloccata da,
        blokowane przez, blokován, блокируется, заблоковане, Engelleyen, ブロック元,
        "다음 일감에게 막혀 있음:", 被阻挡, 被阻擋]
    Blocks: [Blockiert, Bloque, bloquea a, Bloqueia, blokkeert, Blockerar, blokerer,
        blokkerer, Blocca, blokuje, блокирует, блокує, Engeller, ブロック先, "다음 일감의 해결을 막고 있음:",
        阻挡, 阻擋]
    Follows: [Nachfolger von, Suit, posterior a, Segue, volgt op, Följer, følger,
        następuje po, následuje, предыдущая, наступний за, sonra gelir, 次のチケットに後続,
        "다음 일감을 우선 진행:", 跟随于, 跟隨於]
    Precedes: [Vorgänger von, Précède, anterior a, Precede, gaat vooraf aan, Kommer före,
        kommer før, poprzedza, předchází, следующая, передує, önce gelir, 次のチケットに先行,
        "다음에 진행할 일감:", 优先于, 優先於]
    Related to: [Beziehung mit, Lié à, relacionada con, Relacionado a, gerelateerd aan,
        Relaterar till, relaterer til, relatert til, Correlata a, powiązane z,
        související s, связана с, пов'язане з, ilişkili, 関連している, "다음 일감과 관련됨:", 关联到, 關聯至]
    Is duplicate of: [Duplikat von, Duplique, duplicada de, Duplica, dupliceert, Kopierar,
        duplikater, dupliserer, duplikuje, дублирует, дублює, yinelenmiş, 次のチケットと重複,
        "다음 일감에 중복됨:", 重复, 已重複]
    Has duplicate: [Dupliziert durch, Dupliqué par, duplicada por, Duplicado por,
        gedupliceerd door, Kopierad av, dubleret af, duplisert av, duplicata da,
        zduplikowane przez, duplikován, дублируется, дублюється, yineleyen, 次のチケットが重複,
        "중복된 일감:", 与其重复, 與後面所列議題重複]
    Copied to: [Kopiert nach, Copié vers, copiada a, Copiado para, copiada, gekopieerd naar,
        Kopierad till, kopiert til, copia, skopiowane do, zkopírováno do, скопирована в,
        Скопійовано в, Kopyalama hedefi, コピー先, "다음 일감으로 복사됨:", 复制到, 複製到]
    Copied from: [Kopiert von, Copié depuis, copiada desde, Copiado de, copiado,
        gekopieerd van, Kopierad från, kopiert fra, copiata da, skopiowane z, zkopírováno z,
        скопирована с, Скопійовано з, Kopyalanacak kaynak, コピー元, "다음 일감으로부터 복사됨:", 复制于, 複製於]
