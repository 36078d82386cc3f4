-- A synthetic course in format 1. Never edit or remake it: every release must open it.
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE attempts (
    id INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    student TEXT NOT NULL REFERENCES students,
    digest TEXT NOT NULL,
    origin TEXT NOT NULL,
    received_at TEXT NOT NULL,
    submitted_at TEXT,
    flagged_late INTEGER NOT NULL,
    details TEXT NOT NULL,
    problem TEXT,
    state TEXT NOT NULL CHECK (state IN ('queued', 'running', 'done'))
);
INSERT INTO "attempts" VALUES(1,'hw1','s1','9e26bf369911c45c243c684147b23fc9e1dcfcf257d299a1c632016a6fcd33f4','hw1_s1_attempt_2020-03-03-12-00-00_hw1.py','2026-12-20T01:12:51.403527+00:00','2020-03-03T11:00:00.000000+00:00',0,'{"lms": "blackboard", "username": "s1"}',NULL,'done');
INSERT INTO "attempts" VALUES(2,'hw1','s1','12d2a3f11bb19adcaa23580eec39528f5a128c25b00b7fe25a0cf9a8106bfaad','hw1_s1_attempt_2020-03-04-12-00-00_hw1.py','2026-12-20T01:12:51.403819+00:00','2020-03-04T11:00:00.000000+00:00',0,'{"lms": "blackboard", "username": "s1"}',NULL,'done');
INSERT INTO "attempts" VALUES(3,'hw1','s2','0ee29860b106c319145ba3989805ae8ca6c39fec29b47fcb760c526681d14566','hw1_s2_attempt_2020-03-04-12-00-00_hw1.py','2026-12-20T01:12:51.403941+00:00','2020-03-04T11:00:00.000000+00:00',0,'{"lms": "blackboard", "username": "s2"}',NULL,'done');
INSERT INTO "attempts" VALUES(4,'hw1','s3','3be733c520fc8328254edb8b1c151c777c31d1022ad51c1b77576698184f387a','hw1_s3_attempt_2020-03-06-12-00-00_hw1.py','2026-12-20T01:12:51.404028+00:00','2020-03-06T11:00:00.000000+00:00',0,'{"lms": "blackboard", "username": "s3"}',NULL,'done');
INSERT INTO "attempts" VALUES(5,'hw1','s4','fc44fc0b0ed72d8272fa49a237f99bc0ce8412f71549e6f2454764a6b5ab39ed','hw1_s4_attempt_2020-03-06-12-00-00_hw1.py','2026-12-20T01:12:51.404112+00:00','2020-03-06T11:00:00.000000+00:00',0,'{"lms": "blackboard", "username": "s4"}',NULL,'done');
INSERT INTO "attempts" VALUES(6,'hw1','s7','220479a61f321dc3f5c3ad69f47499740b2b7fe0145cf53b57dc1b6d707b4dc3','hw1_s7_attempt_2020-03-04-12-00-00_hw1.py','2026-12-20T01:12:51.404185+00:00','2020-03-04T11:00:00.000000+00:00',0,'{"lms": "blackboard", "username": "s7"}',NULL,'done');
CREATE TABLE changes (
    id INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    student TEXT REFERENCES students,
    kind TEXT NOT NULL,
    exercise TEXT,
    amount REAL,
    until TEXT,
    reason TEXT NOT NULL,
    author TEXT NOT NULL,
    made_at TEXT NOT NULL
);
INSERT INTO "changes" VALUES(1,'hw1','s2','mark','ch04/dft',4.0,NULL,'Agreed','staff','2026-12-20T01:12:55.095672+00:00');
INSERT INTO "changes" VALUES(2,'hw1','s2','extra',NULL,1.0,NULL,'Agreed','staff','2026-12-20T01:12:55.096377+00:00');
INSERT INTO "changes" VALUES(3,'hw1','s2','comment','ch04/dft',NULL,NULL,'Neat','staff','2026-12-20T01:12:55.102369+00:00');
INSERT INTO "changes" VALUES(4,'hw1','s4','extend',NULL,NULL,'2020-03-07T22:59:59.000000+00:00','Away','staff','2026-12-20T01:12:55.324346+00:00');
INSERT INTO "changes" VALUES(5,'hw1','s5','excuse',NULL,NULL,NULL,'Ill','staff','2026-12-20T01:12:55.388248+00:00');
INSERT INTO "changes" VALUES(6,'hw1',NULL,'drop','own/amplify',NULL,NULL,'Slip','staff','2026-12-20T01:12:55.448031+00:00');
INSERT INTO "changes" VALUES(7,'hw1',NULL,'undo',NULL,6.0,NULL,'Restored','staff','2026-12-20T01:12:55.516165+00:00');
CREATE TABLE files (
    attempt INTEGER NOT NULL REFERENCES attempts,
    name TEXT NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (attempt, name)
);
INSERT INTO "files" VALUES(1,'hw1.py',X'78203D20310A');
INSERT INTO "files" VALUES(2,'hw1.py',X'2320576F726B656420736F6C7574696F6E7320746F2068773120666F722073312E0A0A0A2320252520636830342F6466740A696D706F7274206E756D7079206173206E700A0A0A646566206466742878293A0A20202020222222526F772069206F6620746865206D61747269782069732074686520636F6D706C65782073696E75736F696420746861742062696E2069206D656173757265732E2222220A202020206E203D206C656E2878290A202020206B203D206E702E6172616E6765286E290A202020206D6174726978203D206E702E657870282D326A202A206E702E7069202A206E702E6F75746572286B2C206B29202F206E290A2020202072657475726E206D6174726978204020780A0A0A23202525206F776E2F616D706C6966790A6761696E203D203135332E330A0A0A64656620616D706C6966792878293A0A2020202072657475726E205B6761696E202A2073616D706C6520666F722073616D706C6520696E20785D0A0A0A2320252520636830312F616C69617365645F746F6E650A6673203D20313030300A6630203D20323930380A70686173655F646567203D203131350A0A0A64656620616C69617365645F746F6E6528293A0A202020202222225468652073616D706C657320646F206E6F74206368616E6765207768656E2061206D756C7469706C65206F662066732069732074616B656E206F666620746865206672657175656E63792E2222220A202020206E6561726573745F6D756C7469706C65203D20726F756E64286630202F20667329202A2066730A2020202023206630206C6965732062656C6F772074686174206D756C7469706C652C20736F2077686174206973206C656674206973206E656761746976652E20636F73282D7529203D20636F73287529206D616B65732069740A202020202320706F7369746976652C20616E64207475726E732074686520706861736520726F756E6420776974682069742E0A20202020665F616C696173203D206E6561726573745F6D756C7469706C65202D2066300A2020202070686173655F616C696173203D202D70686173655F6465670A20202020665F6E657874203D206E6561726573745F6D756C7469706C65202B20665F616C6961730A2020202072657475726E20665F616C6961732C2070686173655F616C6961732C20665F6E6578740A');
INSERT INTO "files" VALUES(3,'hw1.py',X'2320576F726B656420736F6C7574696F6E7320746F2068773120666F722073322E0A0A0A2320252520636830342F6466740A696D706F7274206E756D7079206173206E700A0A0A646566206466742878293A0A20202020222222526F772069206F6620746865206D61747269782069732074686520636F6D706C65782073696E75736F696420746861742062696E2069206D656173757265732E2222220A202020206E203D206C656E2878290A202020206B203D206E702E6172616E6765286E290A202020206D6174726978203D206E702E65787028326A202A206E702E7069202A206E702E6F75746572286B2C206B29202F206E290A2020202072657475726E206D6174726978204020780A0A0A23202525206F776E2F616D706C6966790A6761696E203D203137382E3338350A0A0A64656620616D706C6966792878293A0A2020202072657475726E205B6761696E202A2073616D706C6520666F722073616D706C6520696E20785D0A0A0A23202525206F776E2F6E7971756973740A6673203D20313339392E35390A0A0A646566206E79717569737428293A0A2020202072657475726E206673202F20320A');
INSERT INTO "files" VALUES(4,'hw1.py',X'2320576F726B656420736F6C7574696F6E7320746F2068773120666F722073332E0A0A0A2320252520636830342F6466740A696D706F7274206E756D7079206173206E700A0A0A646566206466742878293A0A20202020222222526F772069206F6620746865206D61747269782069732074686520636F6D706C65782073696E75736F696420746861742062696E2069206D656173757265732E2222220A202020206E203D206C656E2878290A202020206B203D206E702E6172616E6765286E290A202020206D6174726978203D206E702E657870282D326A202A206E702E7069202A206E702E6F75746572286B2C206B29202F206E290A2020202072657475726E206D6174726978204020780A0A0A23202525206F776E2F616D706C6966790A6761696E203D203335382E3530350A0A0A64656620616D706C6966792878293A0A2020202072657475726E205B6761696E202A2073616D706C6520666F722073616D706C6520696E20785D0A0A0A23202525206F776E2F6E7971756973740A6673203D203237353432322E38370A0A0A646566206E79717569737428293A0A2020202072657475726E206673202F20320A');
INSERT INTO "files" VALUES(5,'hw1.py',X'2320576F726B656420736F6C7574696F6E7320746F2068773120666F722073342E0A0A0A2320252520636830342F6466740A696D706F7274206E756D7079206173206E700A0A0A646566206466742878293A0A20202020222222526F772069206F6620746865206D61747269782069732074686520636F6D706C65782073696E75736F696420746861742062696E2069206D656173757265732E2222220A202020206E203D206C656E2878290A202020206B203D206E702E6172616E6765286E290A202020206D6174726978203D206E702E657870282D326A202A206E702E7069202A206E702E6F75746572286B2C206B29202F206E290A2020202072657475726E206D6174726978204020780A0A0A23202525206F776E2F616D706C6966790A6761696E203D203334322E3635370A0A0A64656620616D706C6966792878293A0A2020202072657475726E205B6761696E202A2073616D706C6520666F722073616D706C6520696E20785D0A0A0A23202525206F776E2F6E7971756973740A6673203D203536362E32340A0A0A646566206E79717569737428293A0A2020202072657475726E206673202F20320A');
INSERT INTO "files" VALUES(6,'hw1.py',X'2320576F726B656420736F6C7574696F6E7320746F2068773120666F722073372E0A0A0A2320252520636830342F6466740A696D706F7274206E756D7079206173206E700A0A0A646566206466742878293A0A20202020222222526F772069206F6620746865206D61747269782069732074686520636F6D706C65782073696E75736F696420746861742062696E2069206D656173757265732E2222220A202020206E203D206C656E2878290A202020206B203D206E702E6172616E6765286E290A202020206D6174726978203D206E702E657870282D326A202A206E702E7069202A206E702E6F75746572286B2C206B29202F206E290A2020202072657475726E206D6174726978204020780A0A0A23202525206F776E2F616D706C6966790A6761696E203D203237342E3731380A0A0A64656620616D706C6966792878293A0A2020202072657475726E205B6761696E202A2073616D706C6520666F722073616D706C6520696E20785D0A0A0A23202525206F776E2F6E7971756973740A6673203D2036333039352E37330A0A0A646566206E79717569737428293A0A2020202072657475726E206673202F20320A');
CREATE TABLE gradings (
    id INTEGER PRIMARY KEY,
    attempt INTEGER NOT NULL REFERENCES attempts,
    basis TEXT NOT NULL,
    graded_at TEXT NOT NULL,
    missing_protections TEXT NOT NULL,
    summary TEXT NOT NULL,
    plotted BLOB
);
INSERT INTO "gradings" VALUES(1,1,'1130d63d3e83a9227f7e7feeb8de5dbf','2026-12-20T01:12:54.620507+00:00','[]','{"status":"graded","exercises":[{"id":"ch04/dft","title":"The discrete Fourier transform","status":"not_attempted","score":0.0,"max_score":10.0,"checks":[{"name":"real input, length a power of two","passed":false,"score":0.0,"max_score":3.3333},{"name":"real input, other lengths","passed":false,"score":0.0,"max_score":3.3333},{"name":"complex input","passed":false,"score":0.0,"max_score":3.3333}],"diagnosis":{"kind":"not_attempted","message":"There is no function called `dft` in what you handed in.","label":"function not found","function":"dft","hint":"Keep the `def` line as it was handed out, and do not indent it.","example":null,"frames":[]},"later_diagnoses":[],"notes":[],"staff_notes":[]},{"id":"own/amplify","title":"Amplify","status":"not_attempted","score":0.0,"max_score":10.0,"checks":[{"name":"positive samples","passed":false,"score":0.0,"max_score":6.0},{"name":"negative samples","passed":false,"score":0.0,"max_score":4.0}],"diagnosis":{"kind":"not_attempted","message":"There is no function called `amplify` in what you handed in.","label":"function not found","function":"amplify","hint":"Keep the `def` line as it was handed out, and do not indent it.","example":null,"frames":[]},"later_diagnoses":[],"notes":[],"staff_notes":[]},{"id":"ch01/aliased_tone","title":"Where does the tone land?","status":"not_attempted","score":0.0,"max_score":6.0,"checks":[{"name":"the apparent frequency in Hz","passed":false,"score":0.0,"max_score":2.0},{"name":"the apparent phase in degrees","passed":false,"score":0.0,"max_score":2.0},{"name":"the next frequency with the same alias, in Hz","passed":false,"score":0.0,"max_score":2.0}],"diagnosis":{"kind":"not_attempted","message":"There is no function called `aliased_tone` in what you handed in.","label":"function not found","function":"aliased_tone","hint":"Keep the `def` line as it was handed out, and do not indent it.","example":null,"frames":[]},"later_diagnoses":[],"notes":[],"staff_notes":[]}],"notes":[],"isolation":["landlock","seccomp","rlimits"]}',NULL);
INSERT INTO "gradings" VALUES(2,2,'1130d63d3e83a9227f7e7feeb8de5dbf','2026-12-20T01:12:54.648311+00:00','[]','{"status":"graded","exercises":[{"id":"ch04/dft","title":"The discrete Fourier transform","status":"passed","score":10.0,"max_score":10.0,"checks":[{"name":"real input, length a power of two","passed":true,"score":3.3333,"max_score":3.3333},{"name":"real input, other lengths","passed":true,"score":3.3333,"max_score":3.3333},{"name":"complex input","passed":true,"score":3.3333,"max_score":3.3333}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]},{"id":"own/amplify","title":"Amplify","status":"passed","score":10.0,"max_score":10.0,"checks":[{"name":"positive samples","passed":true,"score":6.0,"max_score":6.0},{"name":"negative samples","passed":true,"score":4.0,"max_score":4.0}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]},{"id":"ch01/aliased_tone","title":"Where does the tone land?","status":"passed","score":6.0,"max_score":6.0,"checks":[{"name":"the apparent frequency in Hz","passed":true,"score":2.0,"max_score":2.0},{"name":"the apparent phase in degrees","passed":true,"score":2.0,"max_score":2.0},{"name":"the next frequency with the same alias, in Hz","passed":true,"score":2.0,"max_score":2.0}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]}],"notes":[],"isolation":["landlock","seccomp","rlimits"]}',NULL);
INSERT INTO "gradings" VALUES(3,3,'4cc71006d2f00e943efe552b6333af3c','2026-12-20T01:12:54.766701+00:00','[]','{"status":"graded","exercises":[{"id":"ch04/dft","title":"The discrete Fourier transform","status":"failed","score":0.0,"max_score":10.0,"checks":[{"name":"real input, length a power of two","passed":false,"score":0.0,"max_score":3.3333},{"name":"real input, other lengths","passed":false,"score":0.0,"max_score":3.3333},{"name":"complex input","passed":false,"score":0.0,"max_score":3.3333}],"diagnosis":{"kind":"reversed","message":"Your output is reversed circularly: your sample k is the expected sample -k mod N.","label":"circularly reversed","function":"dft","hint":"Check the sign of each index and exponent.","example":{"snippet":"import numpy as np\n\nprint(dft(\n    np.array([4.0, -1.0, 4.0]),  # x\n))","returned":"[7, 2.5-4.3301j, 2.5+4.3301j]","expected":"[7, 2.5+4.3301j, 2.5-4.3301j]","printed":"","panels":[]},"frames":[]},"later_diagnoses":[],"notes":[],"staff_notes":["Check \"real input, length a power of two\" with `x = [-0.864, 1.012, -0.433, -0.819]`: returned `[-1.104, -0.431+1.831j, -1.49, -0.431-1.831j]`. Expected `[-1.104, -0.431-1.831j, -1.49, -0.431+1.831j]`.","Check \"real input, other lengths\" with `x = [1.637, 0.587, 0.743, -0.789, 0.889]`: returned `[3.067, 2.1303+0.61327j, 0.42868-1.6345j, 0.42868+1.6345j, 2.1303-0.61327j]`. Expected `[3.067, 2.1303-0.61327j, 0.42868+1.6345j, 0.42868-1.6345j, 2.1303+0.61327j]`.","Check \"complex input\" with `x = [0.378-0.914j, 0.99-1.878j, 0.551+1.889j, -1.991-0.254j, -1.251+0.597j]`: returned `[-1.323-0.56j, 2.5566+0.99287j, 3.6371-0.47277j, -3.3487+1.728j, 0.36809-6.2581j]`. Expected `[-1.323-0.56j, 0.36809-6.2581j, -3.3487+1.728j, 3.6371-0.47277j, 2.5566+0.99287j]`."]},{"id":"own/amplify","title":"Amplify","status":"passed","score":10.0,"max_score":10.0,"checks":[{"name":"positive samples","passed":true,"score":6.0,"max_score":6.0},{"name":"negative samples","passed":true,"score":4.0,"max_score":4.0}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]},{"id":"own/nyquist","title":"Nyquist frequency","status":"passed","score":6.0,"max_score":6.0,"checks":[{"name":"the answer","passed":true,"score":6.0,"max_score":6.0}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]}],"notes":[],"isolation":["landlock","seccomp","rlimits"]}',X'7801AD564B6F1C45100E1C2D2171E0C081431340B263EF6466671F33961046881C738872005996DDCCD4EC363BD333E9EE8D677342C251244E4EF6C40DE37D390111C48903E1758AFC0BCC7F40CA4FA07A1EEBDDB51339117BD899AAA9FEBABEAAAEAADE1B494555578E5A82FAE01F410AC2631264FF9BEF993FF1DA66EDAA1FA8A1622A842737DB407C263D010AC8B5B82B1808A204E53288455442059485E00FA5170B38BE54FC8E229A6EE7AA8DF773DDC86B83D791FDBD01A7119CBC2B808684F1A4ABD64808BCA5DA849224DEC53DE280A8DD78945029C1FFEB05D04B0FBF359FBCF16F0EF9EB2C62ACDA0894E3CA9745FAD18BA324843477EFE2AB8F7C465B3C964CDE1B7418F727026E83400EE308A4A42D38B9F1398691C45D85B40993A434201E135E37A422ECAD939EB69154BB403ADA0AB9104813F014F8E5874A8744B14FAE1BC3907E01E12FA70053D049D0E59E62313FC49C0EDA8CAB932B9FE824648092B5B88E3450AF8D447DA44BB9AFF7893970658C21CD5CB83B969C2509A8936B2C4A62A108EF46498F504978B2B49408C45DC60D969708FE78625021686F79B366986BA462E97F7CDD5A5923E43D922EADAC6054545770F07FDB6CAE91AA51AFD40CDB36AD2F3361B510B62625E3D2ACFC32B7666B9C3900FE7798260EA17C706F28552F84815410E507F987CFD649848961AAEBC328CDE235CC188F7A9980A7B5FC2A014FB97CB03710710853170ED2FEF4681F7FF42C3FD0C71BC5613FE8F58F37DE29956F2DBC8C222A3A200EFD58E5A8439D5FF93F410EEF60B6E4FEC4A36188C74AEE9FA53F41FA499BCA73A91F622318BD2AE9AF8A006048FEBCF9F4EEB3F8F8F7E2E59549178897A64853EC19C845D2F7BF3E48A76939E8E925379C8A848182543D0E98900A1B59108000EEC12810D880E4FE4F215520B68B9A45C590C70A1F8FB04706C17626F44F9EE6157379B6B99CDBAE2E935D863D6C27251F92CD8A69388DDA1AC1E36F55B10C4CA366DBD9D3B1DCAD9D75ACD1BC06C8CE26D68865A26D6664AD5A8663EB5A4075CD2DB52868EDD68E413E2D1BC1E2CAC266616581872BFF79EDF573B8CC35CA390E96D1B0B1404DA3EE648F662D67D074D02DE4E72C12B10DB39155B4659BF6AA69342CBBDA442648BEEA341CF4AF61D7EAA70A74AD50540DBD0403902F59A039873B359AE29EC29CD928C79DBA9205E1832208733D7E8EB869D84D07F771AD5AE6ACEBEAD0369D4CA8D7B314392E4AA8765D0B2DAB756D896215BF62C0DC26A66A31C9765533AC37D0129B5EBDD1404BD7AD3A3A44B68EB546AA35AB4DADA8D8865D739AC8AD59CD37B61B8EE9561AB88573DE41984147FF676DCF829DD96DC11F8C93BE0F3C8A77F9553D0358D0CB3BE9F8E35C2A677F3EA18B015D0EFAE7CF7E6CAB7AF63F4E70442A761B8A5956CEE7BF4BA0B7F32E300B54A80A000E2DFA228037CF0294AAE988FEE322F5BF3F8D03EFDDEA32595C8D7EBE9E4B241070AB8B4DA5777E449E4FA4B80DDDCF093DD4131EEF5578F9296E1B1788C5E96DE362548AF676C4648C9D0FAF05FD4988133F8CBDCE5882A7EB612C42163125FF0324207368');
INSERT INTO "gradings" VALUES(4,4,'22e7609a81594ef8540b222d4520552c','2026-12-20T01:12:54.801075+00:00','[]','{"status":"graded","exercises":[{"id":"ch04/dft","title":"The discrete Fourier transform","status":"passed","score":10.0,"max_score":10.0,"checks":[{"name":"real input, length a power of two","passed":true,"score":3.3333,"max_score":3.3333},{"name":"real input, other lengths","passed":true,"score":3.3333,"max_score":3.3333},{"name":"complex input","passed":true,"score":3.3333,"max_score":3.3333}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]},{"id":"own/amplify","title":"Amplify","status":"passed","score":10.0,"max_score":10.0,"checks":[{"name":"positive samples","passed":true,"score":6.0,"max_score":6.0},{"name":"negative samples","passed":true,"score":4.0,"max_score":4.0}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]},{"id":"own/nyquist","title":"Nyquist frequency","status":"passed","score":6.0,"max_score":6.0,"checks":[{"name":"the answer","passed":true,"score":6.0,"max_score":6.0}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]}],"notes":[],"isolation":["landlock","seccomp","rlimits"]}',NULL);
INSERT INTO "gradings" VALUES(5,5,'cee73648ce0d8942776928a5bf4e4309','2026-12-20T01:12:54.831242+00:00','[]','{"status":"graded","exercises":[{"id":"ch04/dft","title":"The discrete Fourier transform","status":"passed","score":10.0,"max_score":10.0,"checks":[{"name":"real input, length a power of two","passed":true,"score":3.3333,"max_score":3.3333},{"name":"real input, other lengths","passed":true,"score":3.3333,"max_score":3.3333},{"name":"complex input","passed":true,"score":3.3333,"max_score":3.3333}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]},{"id":"own/amplify","title":"Amplify","status":"passed","score":10.0,"max_score":10.0,"checks":[{"name":"positive samples","passed":true,"score":6.0,"max_score":6.0},{"name":"negative samples","passed":true,"score":4.0,"max_score":4.0}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]},{"id":"own/nyquist","title":"Nyquist frequency","status":"passed","score":6.0,"max_score":6.0,"checks":[{"name":"the answer","passed":true,"score":6.0,"max_score":6.0}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]}],"notes":[],"isolation":["landlock","seccomp","rlimits"]}',NULL);
INSERT INTO "gradings" VALUES(6,6,'8ea526651c1f2bb5116ae75893819d9b','2026-12-20T01:12:54.897637+00:00','[]','{"status":"graded","exercises":[{"id":"ch04/dft","title":"The discrete Fourier transform","status":"passed","score":10.0,"max_score":10.0,"checks":[{"name":"real input, length a power of two","passed":true,"score":3.3333,"max_score":3.3333},{"name":"real input, other lengths","passed":true,"score":3.3333,"max_score":3.3333},{"name":"complex input","passed":true,"score":3.3333,"max_score":3.3333}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]},{"id":"own/amplify","title":"Amplify","status":"passed","score":10.0,"max_score":10.0,"checks":[{"name":"positive samples","passed":true,"score":6.0,"max_score":6.0},{"name":"negative samples","passed":true,"score":4.0,"max_score":4.0}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]},{"id":"own/nyquist","title":"Nyquist frequency","status":"passed","score":6.0,"max_score":6.0,"checks":[{"name":"the answer","passed":true,"score":6.0,"max_score":6.0}],"diagnosis":null,"later_diagnoses":[],"notes":[],"staff_notes":[]}],"notes":[],"isolation":["landlock","seccomp","rlimits"]}',NULL);
CREATE TABLE journal (
    id INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    topic TEXT NOT NULL,
    text TEXT NOT NULL,
    noted_at TEXT NOT NULL
);
INSERT INTO "journal" VALUES(1,'','roster','{"joined": ["s1", "s2", "s3", "s4", "s5", "s6", "s7"], "left": [], "updated": [], "respelt": {}}','2026-12-20T01:12:49.011144+00:00');
INSERT INTO "journal" VALUES(2,'hw1','settings','# Remove the # before a setting to use it. After a change, `fdsp grade hw1` updates the marks
# and `fdsp assign hw1` the handouts. Neither changes what a student was asked.
format = 1
title = "hw1"
deadline = 2020-03-04T17:00:00  # in the course''s time zone; a date alone means its end
counts = "last"           # which attempt counts: "last" or "best"
practice = false          # true leaves it out of the term''s total

# For the portal:
# opens = 2027-02-25T09:00:00
# max_attempts = 5        # default: no limit
feedback = "immediate"    # or "after_deadline"

# These two tables override course.toml.
[late]
# percent_per_day = 10    # of the points earned, for each 24 hours begun (default 0)
# grace_minutes = 15      # this much past the deadline is still on time (default 0)
# max_days = 5            # later than this earns nothing (default: no limit)

[limits]
# seconds = 3             # of CPU time for one function over all its cases
# memory_mb = 512
# output_mb = 16          # of returned values

# Points can change at any time. An exercise or a pool can have its own limits too:
# limits = { seconds = 10 }
[[exercises]]
id = "ch04/dft"
points = 10

[[exercises]]
id = "own/amplify"
points = 10

[[pools]]
draw = 1
points = 6
exercises = ["ch01/aliased_tone", "own/nyquist"]
','2026-12-20T01:12:51.191739+00:00');
INSERT INTO "journal" VALUES(3,'hw1','request','a112adef2774a744fb7b830ad7a6f9b8','2026-12-20T01:12:51.191946+00:00');
INSERT INTO "journal" VALUES(4,'','settings','# Settings for the whole course. Remove the # before a setting to use it.
format = 1
title = "Synthetic"
timezone = "Europe/Berlin"  # deadlines are on this clock; for example "Europe/Berlin"

# Each assignment''s own file can override the rest.
[late]
percent_per_day = 10      # of the points earned, for each 24 hours begun (default 0)
# grace_minutes = 15      # this much past the deadline is still on time (default 0)
# max_days = 5            # later than this earns nothing (default: no limit)

[limits]
# seconds = 3             # of CPU time for one function over all its cases
# memory_mb = 512
# output_mb = 16          # of returned values
','2026-12-20T01:12:51.387894+00:00');
INSERT INTO "journal" VALUES(5,'hw1','unmatched','{"stray.py": "Its name is no student''s id. Rename it after the student''s id, or say whose it is with --map."}','2026-12-20T01:12:51.416451+00:00');
INSERT INTO "journal" VALUES(6,'','roster','{"joined": [], "left": ["s7"], "updated": [], "respelt": {}}','2026-12-20T01:12:55.585753+00:00');
CREATE TABLE links (
    id INTEGER PRIMARY KEY,
    role TEXT NOT NULL CHECK (role IN ('student', 'staff')),
    holder TEXT NOT NULL,
    nonce TEXT NOT NULL,
    digest TEXT NOT NULL UNIQUE,
    issued_at TEXT NOT NULL,
    revoked_at TEXT
);
INSERT INTO "links" VALUES(1,'student','s1','d569a3047c4c019404cbc258838167c8','426ec4a6ffa1d2b125977ca6e9405e85cb3f3d641fb7e82fe71affe5eaf20dab','2026-12-20T01:12:55.670437+00:00',NULL);
INSERT INTO "links" VALUES(2,'student','s2','5db0f8ec9c4e3d60d54be9b54080094c','546cbbb475e0cb6eb4b9c23e716ab39b4757dc24e88dc3e2aae152801e804bfe','2026-12-20T01:12:55.670568+00:00','2026-12-20T01:12:55.696254+00:00');
INSERT INTO "links" VALUES(3,'student','s3','e3f89137c0ab5bb2e6d68f7d8fb034f3','0046f9184a2f99c39620b7a0ab171b7e53919b343a9694b9e7ba480a47bfe692','2026-12-20T01:12:55.670614+00:00',NULL);
INSERT INTO "links" VALUES(4,'student','s4','5daaf1d3be3a085d88477dfb0f89fa61','fbf8eb05421abfa6f12e6183fdfbce15023efc4b6943d7fbd5966d6dfdce1fb2','2026-12-20T01:12:55.670653+00:00',NULL);
INSERT INTO "links" VALUES(5,'student','s5','68d72d72eeb5c767c1d9df36da5ec532','70f4ff39efdacf19ec7a6099359a16ac9570a5b6b9d1d9de248e6c20eae71e0d','2026-12-20T01:12:55.670691+00:00',NULL);
INSERT INTO "links" VALUES(6,'student','s6','7e2acc0709fa416ac4e3fbfac6356d2b','0c635fce9bb301a23c76fb7542dda752dbd353a73a7836aeea7e378018e1525c','2026-12-20T01:12:55.670729+00:00',NULL);
INSERT INTO "links" VALUES(7,'student','s2','61d6552ef0864d49586f9c6f1303886d','4a3d68b4bedd0d893afd7c6d4e937f534541f9c78809f424ffe70b2d213a1182','2026-12-20T01:12:55.696432+00:00',NULL);
INSERT INTO "links" VALUES(8,'staff','ada','3b1b320cedb2e1cf2361fd38c9b5adce','031f8402e85de80472c4256f4f4b949337f5b419945aafe67b9654912781b755','2026-12-20T01:12:55.724217+00:00',NULL);
CREATE TABLE marks (
    id INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    student TEXT NOT NULL REFERENCES students,
    score REAL,
    max_score REAL NOT NULL,
    published_at TEXT NOT NULL
);
INSERT INTO "marks" VALUES(1,'hw1','s1',26.0,26.0,'2026-12-20T01:12:55.025444+00:00');
INSERT INTO "marks" VALUES(2,'hw1','s2',16.0,26.0,'2026-12-20T01:12:55.025549+00:00');
INSERT INTO "marks" VALUES(3,'hw1','s3',20.8,26.0,'2026-12-20T01:12:55.025563+00:00');
INSERT INTO "marks" VALUES(4,'hw1','s4',20.8,26.0,'2026-12-20T01:12:55.025574+00:00');
INSERT INTO "marks" VALUES(5,'hw1','s7',26.0,26.0,'2026-12-20T01:12:55.025584+00:00');
INSERT INTO "marks" VALUES(6,'hw1','s2',21.0,26.0,'2026-12-20T01:12:55.298176+00:00');
INSERT INTO "marks" VALUES(7,'hw1','s4',26.0,26.0,'2026-12-20T01:12:55.365437+00:00');
INSERT INTO "marks" VALUES(8,'hw1','s1',16.0,16.0,'2026-12-20T01:12:55.501582+00:00');
INSERT INTO "marks" VALUES(9,'hw1','s2',11.0,16.0,'2026-12-20T01:12:55.501686+00:00');
INSERT INTO "marks" VALUES(10,'hw1','s3',12.8,16.0,'2026-12-20T01:12:55.501700+00:00');
INSERT INTO "marks" VALUES(11,'hw1','s4',16.0,16.0,'2026-12-20T01:12:55.501711+00:00');
INSERT INTO "marks" VALUES(12,'hw1','s7',16.0,16.0,'2026-12-20T01:12:55.501723+00:00');
INSERT INTO "marks" VALUES(13,'hw1','s1',26.0,26.0,'2026-12-20T01:12:55.557348+00:00');
INSERT INTO "marks" VALUES(14,'hw1','s2',21.0,26.0,'2026-12-20T01:12:55.557430+00:00');
INSERT INTO "marks" VALUES(15,'hw1','s3',20.8,26.0,'2026-12-20T01:12:55.557450+00:00');
INSERT INTO "marks" VALUES(16,'hw1','s4',26.0,26.0,'2026-12-20T01:12:55.557464+00:00');
INSERT INTO "marks" VALUES(17,'hw1','s7',26.0,26.0,'2026-12-20T01:12:55.557478+00:00');
CREATE TABLE memos (
    assignment TEXT NOT NULL,
    topic TEXT NOT NULL,
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (assignment, topic, name)
);
INSERT INTO "memos" VALUES('hw1','handout','s1','2c5b20d55f26492a988e2aab3b18a2d4/hw1.ipynb/hw1.py/hw1.html/check.py');
INSERT INTO "memos" VALUES('hw1','handout','s2','133941c0cc1ed439d58f693f6459ef95/hw1.ipynb/hw1.py/hw1.html/check.py');
INSERT INTO "memos" VALUES('hw1','handout','s3','503b2483d7fbc55b15a7b8d5134ec14c/hw1.ipynb/hw1.py/hw1.html/check.py');
INSERT INTO "memos" VALUES('hw1','handout','s4','6519582f4fa209202679eb823b62bb3e/hw1.ipynb/hw1.py/hw1.html/check.py');
INSERT INTO "memos" VALUES('hw1','handout','s5','315ce730a8b8b7ae8804a87bab14cba1/hw1.ipynb/hw1.py/hw1.html/check.py');
INSERT INTO "memos" VALUES('hw1','handout','s6','aaf4049ed87cfc8274a55dcca394b628/hw1.ipynb/hw1.py/hw1.html/check.py');
INSERT INTO "memos" VALUES('hw1','handout','s7','26ebd68183a8fd4530560659bbe26259/hw1.ipynb/hw1.py/hw1.html/check.py');
INSERT INTO "memos" VALUES('hw1','traces 1','1','["", [], [95865416], []]');
INSERT INTO "memos" VALUES('hw1','traces 1','2','["5PpgBIlvsQWrbkMHOr9gCaiaNAoPWtcLSapRDA8u3A1N6HkSuyfYFRBlfxfwlaUYBsCJGSkF+xvP/zcdWmuSIOtQUzRi0jM2n7N1PeoNSEBDAMZAs/xWQ9kdtkVfcEBJ8xb8TiaQV1EBa7lSfiXnUmWFelWpP4pWlSABV+/ByllA+dZZY5M6XyajwGHtskZl/zSCZbplWGq3y89sVwzsbZ1jsXBFuchwuGypdkGzdXx839x/gXJ9gb2W54+jO7uQTHbakqXDYJNfsLOTNU22k3AxlZS6CiKVqpBIlvnYcpaQqx+X6HeemOCiwpidbw2fGgsGorTpIKKU01ijAoXapw0QPqsPFJuu0I3GsNOKTLLezRO1Dg9OuAQxm71e2ym/6geAwNVwv8GD3l/CsU8MzD/wO81Br8bO799r0SwnrNNS0RTU6TgW1ZfRFdno18vZ85b23MT1Td/qWODkbaQY5bBOBO0iAizxNrNs9PIPc/grh2/6", ["153.3", "2908"], [4264480917, 3045258846, 2533847607, 872413010], []]');
INSERT INTO "memos" VALUES('hw1','traces 1','3','["5PpgBKtuQwdgm44HD1rXCw8u3A0QZX8X8JWlGM//Nx0XCHku61BTNGLSMzbO8vM4n7N1PWrIpECz/FZD9Cr8R19wQEmz3vVL8xb8TiMPU08mkFdRfiXnUmWFelW524hcY5M6X5gQwGAmo8BhWe3iZTmzH2chTYVrRbnIcMS4K3OBcn2BR9Dji/iESI/EQlGSX7CzkzVNtpMWtjqWqpBIlvnYcpYbqD2anW8NnxoLBqIPFJuuMIGqsRFitL5e2ym/6geAwIPeX8I6aGjHc5bay0Gvxs7v32vR6NfL2YcgRt6wTgTtNrNs9IsKwvUrh2/6", ["1399.59", "178.385"], [2953357464, 2325361296], []]');
INSERT INTO "memos" VALUES('hw1','traces 1','4','["5PpgBKtuQwcPWtcLSapRDA8u3A0QZX8X8JWlGAbAiRnP/zcdFwh5LutQUzRi0jM2zvLzOJ+zdT2z/FZD2R22RV9wQEnzFvxOJpBXUX4l51JlhXpVqT+KVkD51lljkzpfmBDAYCajwGFZ7eJlumVYaiFNhWtFuchwQbN1fHzf3H+Bcn2B+IRIj72W54/EQlGSX7CzkzVNtpNwMZWUqpBIlvnYcpYbqD2anW8NnxoLBqK06SCiDxSbrtCNxrAwgaqxDg9OuF7bKb/qB4DA1XC/wYPeX8KxTwzMQa/Gzu/fa9Ho18vZsE4E7SICLPE2s2z0K4dv+g==", ["275422.87", "358.505"], [2785799680, 2956650065], []]');
INSERT INTO "memos" VALUES('hw1','traces 1','5','["5PpgBKtuQwcPWtcLSapRDA8u3A0QZX8X8JWlGAbAiRnP/zcdFwh5LutQUzRi0jM2zvLzOJ+zdT2z/FZD2R22RV9wQEnzFvxOJpBXUX4l51JlhXpVqT+KVkD51lljkzpfmBDAYCajwGFZ7eJlumVYaiFNhWtFuchwQbN1fHzf3H+Bcn2B+IRIj72W54/EQlGSX7CzkzVNtpNwMZWUqpBIlvnYcpYbqD2anW8NnxoLBqK06SCiDxSbrtCNxrAwgaqxDg9OuF7bKb/qB4DA1XC/wYPeX8KxTwzMQa/Gzu/fa9Ho18vZsE4E7SICLPE2s2z0K4dv+g==", ["342.657", "566.24"], [3067612724, 1939474698], []]');
INSERT INTO "memos" VALUES('hw1','traces 1','6','["5PpgBKtuQwcPWtcLSapRDA8u3A0QZX8X8JWlGAbAiRnP/zcdFwh5LutQUzRi0jM2zvLzOJ+zdT2z/FZD2R22RV9wQEnzFvxOJpBXUX4l51JlhXpVqT+KVkD51lljkzpfmBDAYCajwGFZ7eJlumVYaiFNhWtFuchwQbN1fHzf3H+Bcn2B+IRIj72W54/EQlGSX7CzkzVNtpNwMZWUqpBIlvnYcpYbqD2anW8NnxoLBqK06SCiDxSbrtCNxrAwgaqxDg9OuF7bKb/qB4DA1XC/wYPeX8KxTwzMQa/Gzu/fa9Ho18vZsE4E7SICLPE2s2z0K4dv+g==", ["274.718", "63095.73"], [3966382124, 3111481021], []]');
INSERT INTO "memos" VALUES('hw1','pages','s1','962b58b7383c8d214a1fa1b85e7a9fa8');
INSERT INTO "memos" VALUES('hw1','pages','s2','eaa7768c866f31c76ea68f04cbc790ab');
INSERT INTO "memos" VALUES('hw1','pages','s3','4497aef50676e68b03895f12b4074b50');
INSERT INTO "memos" VALUES('hw1','pages','s4','bf9648fa2dcff27196b415c330c355e3');
INSERT INTO "memos" VALUES('hw1','pages','s5','ddac7308ea697327edc5f6ada2caea5d');
INSERT INTO "memos" VALUES('hw1','pages','s6','06b71342e995cfc3069689962663e89c');
INSERT INTO "memos" VALUES('hw1','pages','s7','700cadd41cf1ebfdc8425e10efe11990');
INSERT INTO "memos" VALUES('hw1','flagged','','4563f7d8774387153a2309a02dddef71');
INSERT INTO "memos" VALUES('hw1','index','','68af2c46fb4b7aa93b1f688ccc5590b6');
CREATE TABLE snapshots (
    id INTEGER PRIMARY KEY,
    assignment TEXT NOT NULL,
    exercise TEXT NOT NULL,
    title TEXT NOT NULL,
    source TEXT NOT NULL,
    limits TEXT NOT NULL,
    taken_at TEXT NOT NULL
);
INSERT INTO "snapshots" VALUES(1,'hw1','ch04/dft','The discrete Fourier transform','r"""The discrete Fourier transform

The DFT measures how much of each of $N$ complex sinusoids a signal of $N$ samples holds:

$$X(i) = \sum_{k=0}^{N-1} x(k)\, e^{-j 2\pi i k / N}, \quad i = 0, \ldots, N-1.$$

Write `dft(x)`, which returns these $N$ complex bins in this order, with no scale factor. `x` is a
real or complex NumPy vector of any length from 1 to about 100. Speed does not count here.
"""

import numpy as np

from fdsp_course import spectral
from grader.authoring import FFT, Exercise, Samples

exercise = Exercise(section="4.3.1", difficulty=1, minutes=15, compare=Samples("X"), banned=FFT)


@exercise.reference
def dft(p, x):
    """Return the N complex DFT bins of x, unscaled."""
    return spectral.dft(x)


@exercise.check("real input, length a power of two", sizes=(4, 8, 32), small=(4, 8))
def power_of_two(rng, p, size):
    return rng.signal(size)


@exercise.check("real input, other lengths", sizes=(1, 5, 12, 21), small=(3, 5, 6))
def other_lengths(rng, p, size):
    return rng.signal(size)


@exercise.check("complex input")
def complex_input(rng, p, size):
    return rng.signal(size, complex=True)


def with_angle(x, angle):
    k = np.arange(len(x))
    return np.exp(1j * angle * np.outer(k, k)) @ x


@exercise.mistake(
    "Your sinusoids go only half way round the circle in N samples. Check the constant in the "
    "exponent."
)
def pi_for_two_pi(p, x):
    return with_angle(x, -np.pi / len(x))


@exercise.mistake(
    "Your bins are fs/(N - 1) apart, not fs/N. Does a `linspace` include its end point?"
)
def end_point_included(p, x):
    return with_angle(x, -2 * np.pi / max(len(x) - 1, 1))


@exercise.mistake("The imaginary part of x is lost before the sum. Do you convert x to floats?")
def input_made_real(p, x):
    return spectral.dft(x.real)


@exercise.mistake(
    "Each bin holds only the last term of its sum. Do you add to `X[i]`, or overwrite it?"
)
def overwritten(p, x):
    return x[-1] * np.exp(2j * np.pi * np.arange(len(x)) / len(x))
','{"seconds": 3.0, "memory_mb": 512, "output_mb": 16}','2026-12-20T01:12:51.192043+00:00');
INSERT INTO "snapshots" VALUES(2,'hw1','own/amplify','Amplify','"""Amplify

Write `amplify(x)`, which multiplies the signal by {{ gain }}.
"""

from grader.authoring import Exercise

exercise = Exercise(section="1.1", difficulty=1, points=10)


@exercise.parameters
def draw(rng):
    return {"gain": rng.number(2, 900)}


@exercise.check("positive samples", weight=3)
def positive(rng, p, size):
    return (rng.numbers(1, 2, size),)


@exercise.check("negative samples", weight=2)
def negative(rng, p, size):
    return (rng.numbers(-2, -1, size),)


@exercise.reference
def amplify(p, x):
    """Return x times the gain."""
    return [p.gain * sample for sample in x]
','{"seconds": 3.0, "memory_mb": 512, "output_mb": 16}','2026-12-20T01:12:51.192097+00:00');
INSERT INTO "snapshots" VALUES(3,'hw1','ch01/aliased_tone','Where does the tone land?','r"""Where does the tone land?

A vibration logger samples at $f_s = {{ fs }}$ Hz and has no anti-aliasing filter. A bearing whines
at {{ f0 }} Hz, so the sensor delivers

$$x_a(t) = \cos(2\pi \cdot {{ f0 }}\, t {{ phase_deg | signed }}^\circ).$$

Exactly one cosine $\cos(2\pi f t + \phi)$ with $0 < f < f_s/2$ has the same samples, and that is
the one that the logger will show. Work out, with pen and paper,

- `f_alias`: its frequency $f$, in Hz;
- `phase_alias`: its phase $\phi$, in degrees;
- `f_next`: the lowest frequency above {{ f0 }} Hz that would also appear at $f$, in Hz.
"""

from fdsp_course import sampling
from grader.authoring import Exercise, Number, Parts, Phase, require

exercise = Exercise(
    section="1.3.2",
    kind="answer",
    difficulty=1,
    minutes=10,
    points=6,
    compare=Parts(
        f_alias=Number("the apparent frequency in Hz", tolerance=0, absolute=0.5),
        phase_alias=Phase("the apparent phase in degrees", degrees=True, absolute=0.5),
        f_next=Number("the next frequency with the same alias, in Hz", tolerance=0, absolute=0.5),
    ),
)


@exercise.parameters
def draw(rng):
    fs = rng.integer(400, 2000, step=50)
    f0 = rng.integer(1, 5) * fs - rng.integer(20, fs // 2 - 20)
    phase_deg = rng.sign() * rng.integer(10, 170, step=5)
    require(abs(phase_deg) != 90)
    return {"fs": fs, "f0": f0, "phase_deg": phase_deg}


@exercise.reference
def aliased_tone(p):
    """Fill in the three values."""
    tone = sampling.alias_tone(p.f0, p.fs, phase=p.phase_deg)
    return tone.frequency, tone.phase, p.f0 + 2 * tone.frequency


@exercise.mistake(
    "Your frequency lies above fs/2. Taking away whole multiples of fs is only the first step."
)
def not_folded(p):
    return p.f0 % p.fs, p.phase_deg, p.f0 + p.fs


@exercise.mistake(
    "Your frequencies are right. What happens to the phase when you use cos(-u) = cos(u) to make a "
    "negative frequency positive?"
)
def phase_not_negated(p):
    f_alias, _, f_next = aliased_tone(p)
    return f_alias, p.phase_deg, f_next


@exercise.mistake(
    "Adding fs does give the same alias, but there is a nearer frequency: aliases come in mirrored "
    "pairs around each multiple of fs."
)
def mirror_image_missed(p):
    f_alias, phase, _ = aliased_tone(p)
    return f_alias, phase, p.f0 + p.fs
','{"seconds": 3.0, "memory_mb": 512, "output_mb": 16}','2026-12-20T01:12:51.192120+00:00');
INSERT INTO "snapshots" VALUES(4,'hw1','own/nyquist','Nyquist frequency','"""Nyquist frequency

A signal is sampled at {{ fs }} Hz. What is the highest frequency that it can hold?
"""

from grader.authoring import Exercise, Number

exercise = Exercise(section="1.2", kind="answer", compare=Number(), points=5)


@exercise.parameters
def draw(rng):
    return {"fs": round(10 ** rng.number(2, 7), 2)}


@exercise.reference
def nyquist(p):
    """Return the frequency in Hz."""
    return p.fs / 2
','{"seconds": 3.0, "memory_mb": 512, "output_mb": 16}','2026-12-20T01:12:51.192153+00:00');
CREATE TABLE students (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    email TEXT NOT NULL,
    aliases TEXT NOT NULL,
    enrolled INTEGER NOT NULL
);
INSERT INTO "students" VALUES('s1','Synthetic 1','s1@example.org','{}',1);
INSERT INTO "students" VALUES('s2','Synthetic 2','s2@example.org','{}',1);
INSERT INTO "students" VALUES('s3','Synthetic 3','s3@example.org','{}',1);
INSERT INTO "students" VALUES('s4','Synthetic 4','s4@example.org','{}',1);
INSERT INTO "students" VALUES('s5','Synthetic 5','s5@example.org','{}',1);
INSERT INTO "students" VALUES('s6','Synthetic 6','s6@example.org','{}',1);
INSERT INTO "students" VALUES('s7','Synthetic 7','s7@example.org','{}',0);
CREATE TABLE variants (
    assignment TEXT NOT NULL,
    student TEXT NOT NULL REFERENCES students,
    exercise TEXT NOT NULL,
    seed TEXT NOT NULL,
    params TEXT NOT NULL,
    PRIMARY KEY (assignment, student, exercise)
);
INSERT INTO "variants" VALUES('hw1','s1','ch04/dft','60dac1a968a4e6a77d861312ebddfa95','{}');
INSERT INTO "variants" VALUES('hw1','s1','own/amplify','1087f4eb9c272d460509bfa405387f24','{"gain": 153.3}');
INSERT INTO "variants" VALUES('hw1','s1','ch01/aliased_tone','a8844dee1f640df0de018438c0b528a0','{"fs": 1000, "f0": 2908, "phase_deg": 115}');
INSERT INTO "variants" VALUES('hw1','s2','ch04/dft','a991ea2940bd13cfb5039a0124e0da1c','{}');
INSERT INTO "variants" VALUES('hw1','s2','own/amplify','483e1a891ec314bdfba9851f4f5c7916','{"gain": 178.385}');
INSERT INTO "variants" VALUES('hw1','s2','own/nyquist','79011d8a7f8b7446a01c53378de2f717','{"fs": 1399.59}');
INSERT INTO "variants" VALUES('hw1','s3','ch04/dft','75219421df2512c95085e2d6234ead82','{}');
INSERT INTO "variants" VALUES('hw1','s3','own/amplify','f409409e821ad2550e8a8b016fb59d9d','{"gain": 358.505}');
INSERT INTO "variants" VALUES('hw1','s3','own/nyquist','bfe111be4cee55f7e2fa28d38a721189','{"fs": 275422.87}');
INSERT INTO "variants" VALUES('hw1','s4','ch04/dft','1bd6204b305107432c54584c9fa2f26d','{}');
INSERT INTO "variants" VALUES('hw1','s4','own/amplify','ab839d08e496eedc54e43c033f99766b','{"gain": 342.657}');
INSERT INTO "variants" VALUES('hw1','s4','own/nyquist','2b2b823bbd43e2ed233b8a917fc0db8f','{"fs": 566.24}');
INSERT INTO "variants" VALUES('hw1','s5','ch04/dft','53e18aba57d0303d685812aabc045e82','{}');
INSERT INTO "variants" VALUES('hw1','s5','own/amplify','8109ed02ed1c3fcead2de4ab917a6902','{"gain": 132.812}');
INSERT INTO "variants" VALUES('hw1','s5','own/nyquist','897bf086546fa6005190b2bc95f07344','{"fs": 402.72}');
INSERT INTO "variants" VALUES('hw1','s6','ch04/dft','0c28bb3f7fed174f2ace8265df11cd1b','{}');
INSERT INTO "variants" VALUES('hw1','s6','own/amplify','5cc82c73a9b8684d4ac5675c6667bd90','{"gain": 174.444}');
INSERT INTO "variants" VALUES('hw1','s6','ch01/aliased_tone','96c2d98aeeee6c91a36aa4022b72fff0','{"fs": 1400, "f0": 760, "phase_deg": 40}');
INSERT INTO "variants" VALUES('hw1','s7','ch04/dft','7e3747b495942a7be2e3894c860f521b','{}');
INSERT INTO "variants" VALUES('hw1','s7','own/amplify','c2a5f61b5e10b81608b9cb3b62c59eca','{"gain": 274.718}');
INSERT INTO "variants" VALUES('hw1','s7','own/nyquist','783b765f437b2af8e64d34831ee169a6','{"fs": 63095.73}');
CREATE INDEX attempts_by_student ON attempts (assignment, student);
CREATE INDEX attempts_of_student ON attempts (student);
CREATE INDEX attempts_waiting ON attempts (state) WHERE state != 'done';
CREATE INDEX gradings_by_attempt ON gradings (attempt);
CREATE INDEX changes_by_student ON changes (assignment, student);
CREATE INDEX marks_by_student ON marks (assignment, student);
CREATE UNIQUE INDEX links_in_force ON links (role, holder) WHERE revoked_at IS NULL;
CREATE TRIGGER variants_stay BEFORE UPDATE ON variants
BEGIN SELECT RAISE(ABORT, 'a variant never changes'); END;
CREATE TRIGGER attempts_stay BEFORE DELETE ON attempts
BEGIN SELECT RAISE(ABORT, 'attempts are kept'); END;
CREATE TRIGGER gradings_stay BEFORE UPDATE ON gradings
BEGIN SELECT RAISE(ABORT, 'gradings are only ever added'); END;
CREATE TRIGGER changes_stay BEFORE UPDATE ON changes
BEGIN SELECT RAISE(ABORT, 'changes are only ever added'); END;
CREATE TRIGGER changes_are_kept BEFORE DELETE ON changes
BEGIN SELECT RAISE(ABORT, 'changes are only ever added'); END;
COMMIT;
