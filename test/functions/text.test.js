import { describe } from "vitest";
import { cases } from "../support/cases.js";

const sheets = {
  Data: [
    ["ab", 1.5, true],
    [null, "cd", '="e"'],
    ["=1/0", "-", "+"],
  ],
};

describe("LEN, LEFT, RIGHT and MID", () =>
  cases({
    '=LEN("abc")': 3,
    "=LEN(-1.5)": 4,
    '=LEN("😀")': 2,
    '=LEN({"a","bc"})': [[1, 2]],
    '=LEFT("abc")': "a",
    '=LEFT("abc",)': "",
    '=LEFT("abc",2.9)': "ab",
    '=LEFT("abc",1E+300)': "abc",
    '=LEFT("abc",-1)': "#VALUE!",
    '=LEFT("😀😀x",2)': "😀😀",
    '=LEFT("😀😀",3)': "😀😀",
    "=RIGHT(TRUE,2)": "UE",
    '=RIGHT("abc",0)': "",
    '=RIGHT("a😀b",2)': "😀b",
    '=RIGHT("😀😀",3)': "😀😀",
    '=MID("abcdef",2,3)': "bcd",
    '=MID("abc",3,1E+20)': "c",
    '=MID("abc",9,1)': "",
    '=MID("abc",0,1)': "#VALUE!",
    '=MID("abc",1,-1)': "#VALUE!",
  }));

describe("the byte variants count characters", () =>
  cases({
    '=LENB("日本")': 2,
    '=LEFTB("日本語",2)': "日本",
    '=RIGHTB("日本語",2)': "本語",
    '=MIDB("日本語",2,1)': "本",
    '=FINDB("語","日本語")': 3,
    '=SEARCHB("?語","日本語")': 2,
    '=REPLACEB("日本語",1,2,"英")': "英語",
  }));

describe("FIND, SEARCH and EXACT", () =>
  cases({
    '=FIND("b","aBcb")': 4,
    '=FIND("a","banana",3)': 4,
    '=FIND("*","a*")': 2,
    '=FIND("","abc",4)': 4,
    '=FIND("","abc",5)': "#VALUE!",
    '=FIND("x","abc")': "#VALUE!",
    '=FIND("a","abc",0)': "#VALUE!",
    '=SEARCH("b","aBcb")': 2,
    '=SEARCH("É","café")': 4,
    '=SEARCH("c*f","abcdef")': 3,
    '=SEARCH("~?","ab?")': 3,
    '=SEARCH("a","abc",2)': "#VALUE!",
    '=EXACT("a","A")': false,
    '=EXACT(1,"1")': true,
  }));

describe("REPLACE, SUBSTITUTE, TRIM, CLEAN and REPT", () =>
  cases({
    '=REPLACE("abcd",2,2,"X")': "aXd",
    '=REPLACE("ab",9,1,"X")': "abX",
    '=REPLACE("ab",0,1,"X")': "#VALUE!",
    '=SUBSTITUTE("banana","a","oo")': "boonoonoo",
    '=SUBSTITUTE("banana","a","o",2)': "banona",
    '=SUBSTITUTE("banana","a","o",4)': "banana",
    '=SUBSTITUTE("aaa","aa","b")': "ba",
    '=SUBSTITUTE("abc","","x")': "abc",
    '=SUBSTITUTE("abc","a","x",0)': "#VALUE!",
    '=SUBSTITUTE(REPT("a",30000),"a",REPT("b",30000))': "#VALUE!",
    '=TRIM("  a   b ")': "a b",
    '=TRIM("   ")': "",
    '=LEN(TRIM(CHAR(160)&"a"&CHAR(9)))': 3,
    '=CLEAN("a"&CHAR(10)&" b"&CHAR(31))': "a b",
    '=REPT("ab",2.7)': "abab",
    '=REPT("abc",7)': "abc".repeat(7),
    '=REPT("abc",0)': "",
    '=REPT("",1E+9)': "",
    '=LEN(REPT("a",32767))': 32767,
    '=REPT("a",32768)': "#VALUE!",
    '=REPT("a",-1)': "#VALUE!",
  }));

describe("UPPER, LOWER and PROPER", () =>
  cases({
    '=UPPER("Straße é я")': "STRAßE É Я",
    '=LOWER("ÀB-Я1")': "àb-я1",
    '=PROPER("o\'NEIL 2nd éCOLE")': "O'Neil 2Nd École",
    '=PROPER("straße")': "Straße",
  }));

describe("character codes", () =>
  cases({
    "=CHAR(65.9)": "A",
    "=CHAR(128)&CHAR(159)&CHAR(233)": "€Ÿé",
    "=CHAR(0)": "#VALUE!",
    "=CHAR(256)": "#VALUE!",
    '=CODE("€uro")': 128,
    '=CODE("日")': 63,
    '=CODE("")': "#VALUE!",
    "=AND(CODE(CHAR(SEQUENCE(255)))=SEQUENCE(255))": true,
    "=UNICHAR(128512)": "😀",
    "=UNICHAR(55296)": "#N/A",
    "=UNICHAR(0)": "#VALUE!",
    "=UNICHAR(1114112)": "#VALUE!",
    '=UNICODE("😀")': 128512,
    '=UNICODE(MID("😀",1,1))': "#VALUE!",
    '=UNICODE("")': "#VALUE!",
    '=ENCODEURL("a b/é_1.-😀")': "a%20b%2F%C3%A9_1.-%F0%9F%98%80",
  }));

describe("CONCATENATE, CONCAT and TEXTJOIN", () =>
  cases(
    {
      '=CONCATENATE("a",1,,TRUE)': "a1TRUE",
      '=CONCATENATE({"a","b"},"!")': [["a!", "b!"]],
      '=CONCATENATE(REPT("a",32767),"b")': "#VALUE!",
      '=CONCAT(A1:C2,"!")': "ab1.5TRUEcde!",
      "=CONCAT(B:C)": "1.5TRUEcde-+",
      "=CONCAT(A1:A3)": "#DIV/0!",
      '=TEXTJOIN(",",TRUE,A1:B2,"")': "ab,1.5,cd",
      '=TEXTJOIN(",",FALSE,A1:B2,"")': "ab,1.5,,cd,",
      '=TEXTJOIN(",",,A1:B2)': "ab,1.5,cd",
      "=TEXTJOIN(B3:C3,TRUE,1,2,3,4)": "1-2+3-4",
      '=TEXTJOIN("",FALSE,B:B)': "1.5cd-",
      '=TEXTJOIN(",",FALSE,B:B)': "#VALUE!",
      "=TEXTJOIN(A3,TRUE,1,2)": "#DIV/0!",
    },
    { sheets },
  ));

describe("TEXTBEFORE and TEXTAFTER", () =>
  cases({
    '=TEXTBEFORE("a-b-c","-")': "a",
    '=TEXTBEFORE("a-b-c","-",2)': "a-b",
    '=TEXTBEFORE("a-b-c","-",-2)': "a",
    '=TEXTBEFORE("a-b-c","-",-1.2)': "a",
    '=TEXTBEFORE("a-b-c","-",3)': "#N/A",
    '=TEXTBEFORE("a-b-c","-",3,,1)': "a-b-c",
    '=TEXTBEFORE("a-b-c","-",4,,1,"none")': "none",
    '=TEXTBEFORE("a-b-c","-",0)': "#VALUE!",
    '=TEXTBEFORE("a-b-c","-",6)': "#VALUE!",
    '=TEXTBEFORE("abc","",-1)': "abc",
    '=TEXTBEFORE({"a-b";"c-d"},"-")': [["a"], ["c"]],
    '=TEXTAFTER("a-b+c",{"+","-"})': "b+c",
    '=TEXTAFTER("a-b+c",{"+","-"},-1)': "c",
    '=TEXTAFTER("1x2","X")': "#N/A",
    '=TEXTAFTER("1x2","X",,1)': "2",
    '=TEXTAFTER("abc","-",-1,,1)': "abc",
    '=TEXTAFTER("abc","-",,,,Z1)': "",
    '=TEXTAFTER("abc","")': "abc",
    '=TEXTAFTER("a","long")': "#N/A",
    '=TEXTAFTER("a","long",1)': "#VALUE!",
    '=TEXTAFTER("a-b","-",1,0,2)': "#VALUE!",
  }));

describe("TEXTSPLIT", () =>
  cases({
    '=TEXTSPLIT("a,,b",",")': [["a", "", "b"]],
    '=TEXTSPLIT("a,,b,",",",,TRUE)': [["a", "b"]],
    '=TEXTSPLIT("a b-c",,{" ","-"})': [["a"], ["b"], ["c"]],
    '=TEXTSPLIT("1x2X3","x",,,1)': [["1", "2", "3"]],
    '=INDEX(TEXTSPLIT("a,b;c",",",";"),2,2)': "#N/A",
    '=INDEX(TEXTSPLIT("a,b;c",",",";",,,0),2,0)': [["c", 0]],
    '=TEXTSPLIT(",",",",,TRUE)': "#CALC!",
    '=TEXTSPLIT("a","")': "#VALUE!",
    '=TEXTSPLIT("a",)': "#VALUE!",
  }));

describe("VALUE and NUMBERVALUE", () =>
  cases({
    '=VALUE("$1,200.50")': 1200.5,
    '=VALUE("6:00")': 0.25,
    "=VALUE(Z1)": 0,
    '=VALUE("")': "#VALUE!",
    "=VALUE(TRUE)": "#VALUE!",
    '=NUMBERVALUE("1.234,5",",",".")': 1234.5,
    '=NUMBERVALUE("3,5",",")': 3.5,
    '=NUMBERVALUE(" - 1 2,3 ")': -123,
    '=NUMBERVALUE("50%%")': 0.005,
    '=NUMBERVALUE("")': 0,
    '=NUMBERVALUE("1.2,3")': "#VALUE!",
    '=NUMBERVALUE("1.2.3")': "#VALUE!",
    '=NUMBERVALUE("1",",",",")': "#VALUE!",
    '=NUMBERVALUE("1","")': "#VALUE!",
  }));

describe("T, VALUETOTEXT and ARRAYTOTEXT", () =>
  cases(
    {
      "=T(A1)": "ab",
      "=T(B1)": "",
      "=T(A3)": "#DIV/0!",
      "=T(A1:B2)": "ab",
      '=T({"a",1})': [["a", ""]],
      "=VALUETOTEXT(A3)": "#DIV/0!",
      "=LEN(VALUETOTEXT(A3))": 7,
      '=VALUETOTEXT("a""b",1)': '"a""b"',
      "=VALUETOTEXT(1.5,1)": "1.5",
      "=VALUETOTEXT(1,2)": "#VALUE!",
      "=ARRAYTOTEXT(A1:B3)": "ab, 1.5, , cd, #DIV/0!, -",
      "=ARRAYTOTEXT(A1:C2,1)": '{"ab",1.5,TRUE;,"cd","e"}',
      "=ARRAYTOTEXT(A:C)": "#VALUE!",
    },
    { sheets },
  ));

describe("FIXED, DOLLAR and BAHTTEXT", () =>
  cases({
    "=FIXED(1234567.891)": "1,234,567.89",
    "=FIXED(-1250,-2)": "-1,300",
    "=FIXED(1234.5,0,TRUE)": "1235",
    "=FIXED(1.005)": "1.01",
    "=FIXED(999.999)": "1,000.00",
    "=FIXED(0.005)": "0.01",
    "=FIXED(-0.004)": "0.00",
    "=FIXED(0,1)": "0.0",
    "=FIXED(1/3,17)": "0.33333333333333300",
    "=FIXED(1E+18,0)": "1,000,000,000,000,000,000",
    "=FIXED(5,-1E+20)": "0",
    "=FIXED(1,128)": "#VALUE!",
    "=DOLLAR(1234.567)": "$1,234.57",
    "=DOLLAR(-0.125,4)": "($0.1250)",
    "=USDOLLAR(1567,-3)": "$2,000",
    "=BAHTTEXT(0)": "ศูนย์บาทถ้วน",
    "=BAHTTEXT(1)": "หนึ่งบาทถ้วน",
    "=BAHTTEXT(21.11)": "ยี่สิบเอ็ดบาทสิบเอ็ดสตางค์",
    "=BAHTTEXT(-0.5)": "ลบห้าสิบสตางค์",
    "=BAHTTEXT(12000300)": "สิบสองล้านสามร้อยบาทถ้วน",
    "=BAHTTEXT(1E+12)": "หนึ่งล้านล้านบาทถ้วน",
  }));

describe("ASC, DBCS, JIS and PHONETIC", () =>
  cases(
    {
      '=ASC("Ａｂ１　ガパンヴ。あ")': "Ab1 ｶﾞﾊﾟﾝｳﾞ｡あ",
      '=DBCS("Ab1 ｶﾞﾊﾞﾊﾟﾝｱﾞ")': "Ａｂ１　ガバパンア゛",
      '=JIS("ｶﾟ!")': "カ゜！",
      "=PHONETIC(A1:C2)": "abcd",
      "=PHONETIC(B1)": "",
    },
    { sheets },
  ));

describe("HYPERLINK and IMAGE", () =>
  cases({
    '=HYPERLINK("#Data!A1")': "#Data!A1",
    '=HYPERLINK("#Data!A1",12)': 12,
    '=HYPERLINK("#Data!A1",Z1)': 0,
    '=HYPERLINK(1/0,"a")': "#DIV/0!",
    '=IMAGE("https://example.com/a.png")': "https://example.com/a.png",
    '=IMAGE("https://example.com/a.png","Logo",3,20)': "Logo",
    '=IMAGE("https://example.com/a.png",,3)': "#VALUE!",
    '=IMAGE("https://example.com/a.png",,1,20,20)': "#VALUE!",
    '=IMAGE("")': "#VALUE!",
  }));
