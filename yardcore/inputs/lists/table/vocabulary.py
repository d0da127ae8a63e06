"""The words of headings, by what they mean.

Case and accents do not matter. `_` joins the words of a phrase, and the longest match wins. A word that ends in `*`
may be part of a longer one, and so may any word in Korean, Japanese, Chinese or Thai.

Of the keys, `box` is a container, `moment` a date or a time, `party` a company, and `uom` a unit of measure.
`foreign` is data that a container list may have but we do not use; `alien` shows that a table is about something else.
"""

MEANINGS = {
    "weight": """weight* wt wgt wght weigh mass masse gewicht* gew poids pds peso pesos massa masa waga ciężar
        ağırlı* вес масса вага berat bobot trọng_lượng khối_lượng vikt vægt vekt paino βάρος وزن الوزن น้ำหนัก 중량
        무게 重量 重さ""",
    "gross": """gross* grs gr_wt gw g_w gwt grwt brutto* brut bruto bruta brüt lordo lorda брутто kotor
        total_weight total_wt total_wgt ttl_wgt total_kg totalweight gesamtgewicht totaalgewicht totaal_gewicht
        poids_total peso_total peso_totale toplam_ağırlık общий_вес masa_całkowita berat_total tổng_trọng_lượng
        laden_weight 총중량 총_중량 総重量 総重 グロス 毛重 总重量 总重 總重量 總重 箱货重 箱货总重""",
    "vgm": """vgm* verified solas verifiziert* vérifié* verificad* verificat* geverifieerd* zweryfikowan*
        doğrulanmış dba mbv проверенн* 검증 確定 核实 验证 核實 驗證""",
    "net": """net nett netto* neto neta netweight nw n_w payload cargo_weight cargo_wt cargo_wgt cargo_gross
        cargo_kg cargo_mass cargoweight goods_weight goods_kg content_weight contents_weight commodity_weight
        líquido ladungsgewicht warengewicht ladinggewicht poids_marchandise peso_carga peso_de_la_carga
        peso_da_carga peso_mercancía peso_merce masa_ładunku waga_ładunku yük_ağırlığı нетто вес_груза
        масса_груза bersih berat_muatan tịnh trọng_lượng_hàng 순중량 화물중량 화물_중량 正味 純重量 貨物重量
        ネット 净重 淨重 货重 貨重 货物重量""",
    "tare": """tare* tara tarra taragewicht tarragewicht dara тара тары leergewicht eigengewicht leeggewicht
        empty_weight empty_wt poids_à_vide własna berat_kosong vỏ 자중 공중량 공컨중량 風袋 自重 皮重 箱重 櫃重
        空重""",
    "rating": """max maximum maximal* maxgross* máx* massim* maks* макс* mgw mgm rating rated limit capacity
        allowed allowable permitted permissible safe swl csc zul zulässig* höchst* dopuszczaln* azami грузоподъ*
        tối_đa stacking 최대 허용 最大 限重 额定 額定""",
    "index": """group groups class category index weightclass weightgroup gewichtsklasse gewichtsgruppe klasse
        gruppe groep groupe classe clase grupo gruppo grupa группа класс 등급 等级 等級""",
    "box": """container* cntr* ctr cont cnt ctnr contr unit equipment equip eqp eq box conteneur* contenedor*
        contentor* contêiner* contenitore kontener* konteyner* kontainer контейнер* ктк peti_kemas petikemas
        công_ten_nơ 컨테이너 컨번호 コンテナー コンテナ 集装箱 箱号 箱號 貨櫃 櫃號 柜号 货柜 ตู้ حاوية الحاوية""",
    "id": "id ids identifier",
    "number": """no nr nbr num number nummer n nº ref reference code número numer numara* nomor số номер sigla
        matricola matrícula kod código codice 번호 番号 号 號 编号 編號 코드 代码""",
    "serial": "row line_no item sn s_n s_no sr sl lfd pos lp stt п_п sıra 순번 연번 序号 序號 項番 連番",
    "order": "order seq sequence reihenfolge volgorde ordre orden",
    "arrival": """arriv* arr in gatein* ingate* gate_in in_gate indate intime timein datein receiv* receipt recv
        rcvd rcv entry entered drop_off dropoff dropped check_in checkin ankunft* eingang* einfahrt* anliefer*
        angeliefert einlager* aankomst* binnen* inkomst* aanlever* ontvang* entrée réception reçu llegada entrada
        ingreso recepción recibido chegada recebi* ingresso entrata przyjazd* przyjęci* wjazd* przybyci* giriş*
        varış geliş прибыт* въезд* заезд* завоз* поступлен* приём* vào đến hạ_bãi nhập_bãi masuk tiba kedatangan
        ankomst* 반입 입고 입문 도착 게이트인 搬入 到着 入場 入庫 ゲートイン 进场 進場 进港 進港 入场 进闸 進閘
        入闸 入閘 进站 進站 集港 到达 到達 到场 进门""",
    "departure": """depart* dep out gateout* outgate* outdate outtime timeout dateout exit left pickup pick_up
        picked loaded release* abfahrt* ausgang* ausfahrt* abhol* ausliefer* vertrek* uit sortie salida saída
        partida uscita partenza wyjazd* wydani* çıkış* выезд* вывоз* убыти* отправ* ra keluar berangkat 반출 출고
        출문 搬出 出場 出庫 出场 出闸 出閘 出站 离场 提箱""",
    "call": "eta ata etb atb berth* 입항 접안 入港 着岸 靠泊 到港 抵港",
    "sailing": "etd atd ets sail* zarpe отход* 출항 出港 离港 離港 开船 開船 开航 開航 离泊",
    "gate": "gate tor poort puerta portão varco brama kapı ворот* cổng 게이트 ゲート 闸口 閘口 yard",
    "moment": """date time datetime timestamp dt tm dttm day hour clock at utc local datum zeit* uhrzeit tijd*
        heure jour fecha hora data ora godzina czas tarih* saat* zaman* дата время ngày giờ thời_gian tanggal tgl
        waktu jam 일시 일자 날짜 시간 시각 日時 日付 時刻 時間 时间 日期 日""",
    "paperwork": """booking* booked bkg created creation updated update modified changed printed issued cut
        cutoff* closing deadline due expiry expires valid free lfd_date last customs cleared invoice* weighed
        weighing built manufactur* inspect* survey* report* document* doc bl b_l bill buchung* erstellt geändert
        boeking* réservation reserva prenotazione rezerwacj* rezervasyon букинг* брониров* 부킹 예약 마감 수정
        ブッキング 予約 更新 订舱 訂艙 截关 截港 結關 提单 カット 締切 截单""",
    "planned": """planned plan expected estimated est appointment appt scheduled slot geplant* prévu* previst*
        예정 予定 预计 預計""",
    "foreign": """owed paid balance demurrage price cost value amount fee charge* rate usd eur freight_cost seal*
        siegel* plomb* precinto lacre sigillo пломб* zip postal postcode phone ticket qty quantity count pieces
        pcs packages pkgs cartons colli volume cbm teu days dwell distance km method status flag chassis trailer
        state phase
        genset plate driver position location bay tier stack block stow* cell year hs preis betrag wert prix
        montant precio importe valor prezzo cena fiyat цена сумма стоимость diff difference variance tolerance
        truck_gross truck_weight truck_tare vehicle_gross vehicle_weight vehicle_tare gross_vehicle_weight gvw
        금액 씰 봉인 수량 金額 金额 封号 铅封 封條 件数 件數 体积 シール""",
    "alien": """age gender sex birth* salary email pupil student grade score patient surname bmi sku species employee*
        payroll wage wages pay tax vat parcel parcels tracking postage recipient animal breed herd ear_tag""",
    "party": """line operator opr owner shipper consignee customer client forwarder haulier trucker truck agent
        reederei rederij naviera armador armateur линия 선사 화주 船社 船公司 荷主 货主""",
    "vessel": """vessel* vsl ves ship shipname mv m_v visit vvd feeder ob_carrier o_b_carrier outbound_carrier
        out_carrier outgoing_carrier departing_carrier nave_in_uscita 출항모선
        schiff* seeschiff* schip scheepsnaam navire buque nave navio barco statek statku gemi* судно судна tàu
        kapal fartyg skib 선박 선명 모선 본선 本船 船名 船舶 船 เรือ سفينة السفينة""",
    "voyage": """voyage* voy vyg reise* reis viaje viagem viaggio rejs* podróż sefer рейс* chuyến pelayaran 항차
        航海 航次 次航""",
    "inbound": "ib i_b inbound import imp incoming previous prev 进口 進口 輸入 수입",
    "outbound": "ob o_b outbound export exp outgoing 出口 輸出 수출",
    "name": "name nom nombre nome naam nazwa adı название nama tên",
    "port": "port hafen haven puerto porto liman* порт cảng pelabuhan 항구 港口 港",
    "discharge": """pod spod p_o_d disch* disc dis dport unload* löschhafen entladehafen loshaven déchargement
        descarga desembarque sbarco scarico wyładunk* rozładunk* tahliye boşaltma выгрузки dỡ bongkar 양하 양륙
        揚港 揚地 揚げ地 揚げ港 荷揚 卸货港 卸貨港 卸港 卸船港""",
    "destination": """dest destination* destino destinazione bestimmung* ziel* bestemming* docelowy przeznaczenia
        назначения đích tujuan varış_limanı 목적 도착항 仕向 目的""",
    "final": "final fpod fpd fnd fdest delivery optional second finale 최종 最終 最终",
    "origin": """pol p_o_l load_port loading loadport port_of_load origin* from ladehafen laadhaven chargement
        embarque puerto_de_carga imbarco załadunk* yükleme погрузки xếp muat 선적 적하 積港 積地 船積 装货港
        裝貨港 装港 起运港""",
    "length": """length len lgth size sz sztp szty tpsz iso* ft feet größe länge lengte maat grootte taille
        longueur tamaño longitud tamanho comprimento lunghezza dimensione rozmiar długość boyut* ebat размер*
        типоразмер длина футов* kích_cỡ kích_thước cỡ ukuran 규격 사이즈 크기 길이 サイズ 長さ 尺寸 尺码 尺碼
        箱型 櫃型 柜型""",
    "type": "type tp typ tipo tip tipi тип loại tipe jenis containertyp* 타입 유형 タイプ 種類 类型 類型",
    "reefer": """reefer* rf refrigerat* kühl* koel* frigo* refrigerad* chłodni* soğutma* реф* lạnh power 냉동
        リーファー 冷凍 冷冻 冷藏""",
    "temperature": "temp temperat* setpoint set_point sıcaklık температур* nhiệt_độ suhu 온도 温度 溫度",
    "dangerous": """imo imdg dg dgs haz hazard* hazmat dangerous un undg unno adr gefahrgut* gevaarlijk*
        dangereu* peligros* perigos* pericolos* niebezpieczn* tehlike* опасн* nguy_hiểm berbahaya onu 위험 危険
        危险 危險 危品""",
    "out-of-gauge": """oog out_of_gauge overheight over_height overwidth over_width overlength over_length
        oversize* overdimension* over_dimension od oh ow ovh ovw überhöhe übermaß* überbreite hors_gabarit
        sobredimension* extradimension* fuori_sagoma ponadgabaryt* taşma* негабарит* quá_khổ 규격초과 超限 超高
        超宽 超寬 超长 オーバーゲージ""",
    "direction": """direction dir in_out i_o move movement event transaction richtung ein_aus richting in_uit
        tran txn trx activity
        sens mouvement sentido movimiento movimento e_s kierunek yön* hareket направление hướng arah 반출입
        반입출 搬出入 进出 進出 方向""",
    "uom": """uom units measure einheit eenheid unité unidad unidade unità jednostka birim ед satuan đơn_vị 단위
        単位 单位 單位""",
    "filler": "of the de del la du di da do des der van and actual",
}
