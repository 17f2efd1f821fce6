package tap3

// The tags that we read, from GSMA TD.57.
const (
	tagNotification tag = 2
	tagEvents       tag = 3
	tagBatchControl tag = 4
	tagAudit        tag = 15

	tagSender     tag = 196
	tagRecipient  tag = 182
	tagSequence   tag = 109
	tagVersion    tag = 201
	tagRelease    tag = 189
	tagFileType   tag = 110
	tagOffsetInfo tag = 233
	tagOffsetCode tag = 232
	tagOffset     tag = 231
	tagEventCount tag = 43

	tagCallMade     tag = 9
	tagCallReceived tag = 10
	tagData         tag = 14
	tagSMSOverIP    tag = 433
	tagVoLTE        tag = 434

	tagMadeBasics     tag = 147
	tagReceivedBasics tag = 153
	tagDataBasics     tag = 114
	tagSIMSubscriber  tag = 199
	tagChargedParty   tag = 436
	tagIMSI           tag = 129
	tagMSISDN         tag = 152
	tagStart          tag = 44
	tagServiceStart   tag = 447
	tagLocalTime      tag = 16
	tagDuration       tag = 223
	tagGeography      tag = 113
	tagServingNetwork tag = 195
	tagServices       tag = 38
	tagTeleservice    tag = 218
	tagBearerService  tag = 40
	tagChargingID     tag = 72
	tagDataUsed       tag = 121
	tagBytesIn        tag = 250
	tagBytesOut       tag = 251
	tagSMSDirection   tag = 439
	tagVoLTEDirection tag = 440

	tagDestination       tag = 89
	tagCalledNumber      tag = 407
	tagAnyNumber         tag = 33 // 3.9 and 3.10
	tagDialledDigits     tag = 279
	tagSMSRecipient      tag = 419
	tagOtherParty        tag = 443
	tagOtherNumber       tag = 444
	tagOtherURI          tag = 445
	tagRequested         tag = 450
	tagRequestedNumber   tag = 451
	tagRequestedURI      tag = 452
	tagCamel             tag = 57
	tagCamelKey          tag = 55
	tagCamelLevel        tag = 56
	tagCamelNumber       tag = 404
	tagCamelForwarded    tag = 52  // 3.9 and 3.10
	tagSupplementaryUsed tag = 206 // 3.9 and 3.10
	tagSupplementaryCode tag = 209
)
