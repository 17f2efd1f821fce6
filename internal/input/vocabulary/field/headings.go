package field

// naming lists a field's headings, as [value.Key] gives them.
type naming struct {
	name string
	// After each "|" come names that count only if no column has an earlier one.
	// Add new ones at the end, so that a file that loads today keeps its columns.
	usual string
	// vague names count only if the column's values fit the field, since a column that is taken for the wrong field is
	// misread in silence.
	vague string
}

// The headings of quantities are too many to list; see package heading.
var namings = [Count]naming{
	Subscriber: {name: "subscriber", usual: `subscriberid subscribernumber subscriberno teilnehmer teilnehmerid teilnehmernummer teilnehmernr anschluss
		| contractid contractnumber vertragsnummer vertragsnr vertrag sim simid`},
	IMSI: {name: "imsi", usual: "imsis servedimsi | subscriberimsi"},
	MSISDN: {name: "msisdn", usual: `servedmsisdn phone phonenumber mobile mobilenumber rufnummer rufnr telefonnummer telefon mobilnummer mobilfunknummer handynummer
		| subscribermsisdn mobilephone mobilrufnummer`},
	Recipient: {name: "recipient", vague: `recipient recipientnumber empfaenger empfaengernummer receiver destination destinationaddress destaddr dest
		ziel zielnummer zielrufnummer to an number nummer`},

	Timestamp: {name: "timestamp", usual: `zeitstempel zeitpunkt datetime datumzeit datumuhrzeit datumunduhrzeit eventtime starttimestamp startzeitpunkt
			timestamputc zeitstempelutc startutc starttimeutc datetimeutc
		| date datum day tag startdate startdatum
		| start beginn starttime startzeit
		| time zeit uhrzeit timeutc zeitutc
		| ts startts eventts eventtimestamp eventstart startedat startdatetime callstart callstarttime sessionstart sessionstarttime
			recordopeningtime calleventstarttimestamp verbindungsbeginn gespraechsbeginn
		| eventdate usagedate calldate nutzungsdatum verbindungsdatum kalendertag`},
	Time: {name: "time", usual: "uhrzeit zeit timeofday starttime startzeit timeutc zeitutc uhrzeitutc | beginn start", vague: "eventtime calltime usagetime"},
	Zone: {name: "time_zone", usual: "zeitzone tz tzname tzoffset timezoneoffset timezonename utcoffset utctimeoffset gmtoffset zeitversatz utcversatz",
		vague: "offset zone"},

	Network: {name: "network", usual: `netz netzwerk netzcode netzkennung networkcode visitednetwork servingnetwork besuchtesnetz mccmnc plmn vplmn
		| visitedplmn visitedplmnid servingplmn visitedmccmnc servingmccmnc sgsnmccmnc sgsnplmnid servingnodeplmnidentifier visitedtadig vpmn
		| tadig tadigcode
		| visitedcountry besuchtesland aufenthaltsland roamingland roamingcountry
		| country countrycode land laendercode landescode
		| operator netzbetreiber`,
		vague: "plmnid networkid netzid countryname countryiso isocountry landname staat"},
	MCC: {name: "mcc", usual: "visitedmcc servingmcc mobilecountrycode"},
	MNC: {name: "mnc", usual: "visitedmnc servingmnc mobilenetworkcode"},

	Service: {name: "service", usual: "servicetype dienst dienstart dienstetyp verbindungsart nutzungsart leistung calltype usagetype recordtype satzart | type typ art"},
	Direction: {name: "direction", vague: `direction richtung calldirection dir momt inout trafficdirection verkehrsrichtung gespraechsrichtung anrufrichtung
		type typ art calltype recordtype satzart verbindungsart`},
	Unit: {name: "unit", usual: "einheit mengeneinheit uom",
		vague: "units einheiten unitofmeasure unitofmeasurement measureunit quantityunit usageunit volumeunit unittype masseinheit basismengeneinheit einh me meins"},
	Quantity: {name: "quantity", usual: "menge qty"},
	Duration: {name: "duration"},
	Messages: {name: "messages"},
	Uplink:   {name: "uplink"},
	Downlink: {name: "downlink"},
	VoiceOut: {name: "voice_out"},
	VoiceIn:  {name: "voice_in"},
	SMSOut:   {name: "sms_out"},
	SMSIn:    {name: "sms_in"},
	Data:     {name: "data"},

	RecordID: {name: "record_id", usual: "cdrid datensatzid datensatznummer datensatznr datensatz satzid satznummer belegid belegnummer | chargingid"},
	RecordPart: {name: "record_part", usual: `ratinggroup ratinggroupid ratinggruppe rg | serviceidentifier serviceid
		| recordsequencenumber partialrecordnumber sequencenumber seqno`},
	// The next six are as Asterisk, FreeSWITCH, RADIUS (RFC 2866 and 2869) and Diameter (RFC 6733) name them.
	TalkTime:     {name: "talk_time", usual: "billsec billsecs billableseconds billablesec variablebillsec"},
	Outcome:      {name: "outcome", vague: "disposition dialstatus hangupcause"},
	GigawordsIn:  {name: "gigawords_in", usual: "acctinputgigawords inputgigawords"},
	GigawordsOut: {name: "gigawords_out", usual: "acctoutputgigawords outputgigawords"},
	Stage:        {name: "stage", vague: "acctstatustype accountingrecordtype"},
	Session:      {name: "session", usual: "acctuniquesessionid acctuniqueid | acctsessionid sessionid sitzung sitzungsid"},
	Regulated:    {name: "regulated", usual: "reguliert", vague: "isregulated rlah roamlikeathome"},

	Activated: {name: "activated", usual: `activatedon activation activationdate aktiviert aktiviertam aktivierung aktivierungsdatum freigeschaltet freigeschaltetam freischaltung
		| vertragsbeginn contractstart
		| activatedat activesince aktivseit contractstartdate freischaltdatum`},
	// The headings for the day of notice come last, since the contract runs on after that day.
	Terminated: {name: "terminated", usual: `terminatedon termination terminationdate deactivated deactivationdate deaktiviert deaktiviertam deaktivierung
			deaktivierungsdatum beendet beendetam vertragsende contractend
		| gekuendigtzum gekuendigtper kuendigungzum kuendigungper
		| enddate enddatum ende
		| gekuendigt gekuendigtam kuendigung kuendigungsdatum`,
		vague: `terminatedat deactivatedon deactivatedat deactivation contractenddate serviceend serviceenddate activeuntil aktivbis end endedat endedon
			cancellation cancellationdate cancelled cancelledon cancelledat canceled canceledon canceledat canceldate churndate disconnectdate disconnectiondate
			abgemeldet abgemeldetam abmeldedatum abschaltdatum`},
	ContractDate: {name: "contract_date", usual: "vertragsdatum vertragsabschluss abschlussdatum abgeschlossenam"},
	Customer:     {name: "customer", usual: "customerid customernumber customerno kunde kundenid kundennummer kundennr"},
	ContractType: {name: "type", usual: "customertype contracttype subscribertype typ kundentyp kundenart vertragsart vertragstyp | art"},
	Registered:   {name: "registered", usual: "registriert", vague: "isregistered"},
	Language:     {name: "language", usual: "lang sprache"},
	CostLimit: {name: "cost_limit", usual: `kostenlimit kostengrenze kostenobergrenze kostendeckel roaminglimit roamingkostenlimit datenroaminglimit
		roamingcostlimit dataroaminglimit costcap spendlimit spendinglimit spendcap spendingcap financiallimit billshocklimit`},

	Tariff: {name: "tariff", usual: "tarif tariffname tarifname tariffplan tarifplan rateplan priceplan | plan product produkt productname produktname"},

	Product:     {name: "product", usual: "productid produkt produktid | tariff tarif plan paket zusatzpaket productname produktname tarifname"},
	ProductKind: {name: "kind", usual: "type typ art producttype produktart produkttyp"},
	MonthlyFee: {name: "monthly_fee", usual: `fee monthlyfeeeur monthlyprice grundgebuehr grundgebuehrmonatlich grundentgelt monatsentgelt monatsgebuehr monatspreis
			monatlichegebuehr monatlichesentgelt grundgebuehreur
		| price preis entgelt gebuehr`},
	DomesticGB: {name: "domestic_gb", usual: `domesticvolume inlandgb inlandsgb inlandsvolumen inlandsvolumengb datenvolumen datenvolumengb datenvolumeninland
		| datavolume datagb datengb domesticdata volumen volume`},
	EUGB: {name: "eu_gb", usual: "euvolume euvolumen euvolumengb eudatenvolumen eudatenvolumengb datenvolumeneu",
		vague: "eudata eudaten eudatavolume eulimit eudatenlimit eukontingent euroaminggb roaminggb roamingvolumen euroamingvolumen"},
	BlockKB:   {name: "block_kb", usual: "block blocksize blockgroesse taktung taktungkb", vague: "datentaktung taktungdaten"},
	ValidFrom: {name: "valid_from", usual: "gueltigab gueltigvon | from ab", vague: "gueltigseit validsince effectivefrom effectivedate"},

	From: {name: "from", usual: "validfrom von ab seit gueltigab gueltigvon start startdate startdatum beginn | fromdate datefrom startedat effectivefrom gebuchtam"},
	To: {name: "to", usual: "validto validuntil until bis gueltigbis end enddate enddatum ende",
		vague: expiryNames + " terminated terminationdate cancellationdate cancelledon cancelledat gekuendigtzum gekuendigtper beendet beendetam"},

	Date: {name: "date", usual: `datum eventdate ereignisdatum
		| timestamp zeitstempel zeitpunkt day tag am
		| eventtime datetime sentat senton sentdate senddate submitdate submittedat gesendetam versendetam sendedatum versanddatum`,
		vague: "sent gesendet versendet submitted senttime submittime sendezeit sendezeitpunkt versandzeit time zeit created createdat"},
	Text: {name: "text", vague: "text smstext messagetext nachrichtentext message nachricht body messagebody content inhalt shortmessage"},
	DeliveredOn: {name: "delivered_on", usual: `deliveredat deliverydate deliverytime deliverytimestamp zugestelltam zustelldatum zustellzeit zustellzeitpunkt zustellungam
		| donedate doneat donetime dlrdate dlrtime`},
	Delivered: {name: "delivered", usual: "deliverystatus zugestellt zustellstatus | deliverystate dlrstatus messagestate",
		vague: "status state stat result ergebnis delivery zustellung dlr smsstatus messagestatus versandstatus"},
	Event: {name: "event", usual: "eventtype ereignis ereignisart vorgang", vague: "kind type typ art messagetype nachrichtentyp smstype smsart campaign kampagne template"},
	Until: {name: "until", usual: "validuntil to bis gueltigbis enddate enddatum",
		vague: expiryNames + " validto end ende waiveduntil verzichtbis lifteduntil aufgehobenbis"},
	Note:      {name: "note", usual: "notes comment reason notiz anmerkung bemerkung kommentar grund begruendung"},
	Withdrawn: {name: "withdrawn", usual: "zurueckgezogen"},
	Part:      {name: "part", usual: "partno partnumber partindex segment segmentno segmentnumber segmentindex sarsegmentseqnum teil teilnr teilnummer"},

	// An invoice's date is left out: October's invoice is for September.
	Month: {name: "month", usual: `monat billingmonth abrechnungsmonat leistungsmonat verrechnungsmonat usagemonth nutzungsmonat yearmonth jahrmonat
		| period periode billingperiod billperiod abrechnungsperiode abrechnungszeitraum leistungszeitraum zeitraum`},
	// One of these counts only if the heading also says "net"; package detect checks that.
	NetEUR: {name: "net_eur", usual: "net netto | amount betrag surcharge aufschlag charge billed verrechnet rechnungsbetrag | total sum summe value wert entgelt cost kosten"},
	Ground: {name: "ground", vague: "grund reason chargetype aufschlagsgrund aufschlagsart rechtsgrund"},
	LineID: {name: "line_id", usual: "zeilenid positionsid"},
}

const expiryNames = `expiry expirydate expires expireson expiresat expiration expirationdate todate dateto effectiveto endsat endson endedat validtill validthru
	ablauf ablaufdatum laeuftab laeuftabam befristet befristetbis befristung laufzeitende endetam`
