//! Guesses the encoding of text that is not Unicode.
//!
//! The detector is made for pages of prose, and a table may have one word. So words that the
//! reader knows count for most, then characters that are common in tables, then the detector.

use crate::import::cell::{Kind, date_words};
use crate::import::words;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS};
use encoding_rs::{ISO_8859_4, ISO_8859_13, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use encoding_rs::{WINDOWS_1254, WINDOWS_1255, WINDOWS_1257, WINDOWS_1258};

const USUAL_WORDS: &str = "номер сумма цена количество значение расход выручка продажи объем температура \
    wartość ilość sprzedaż zużycie počet množství tržby hőmérséklet größe prévision año población preço";

// Characters that are common in names of columns and places. Each list has under a tenth of its
// encoding's usual characters, so a wrong reading seldom stays within it.
const HAN: &str = "一二三十百千人大小上下中年月日分秒期度量率值价格金利入出收支存水位降雨温湿光力用本成交品合平均\
    最高低指件名地市省北南西京海山川生工道客店口流速重加化比例定作行面全公子天回次目放空油費料外内前後使注文";
const SIMPLIFIED: &str = "数额销售电产订单访问盘开库润浓压气风时间编号序称总计区县业务营资费户员长东广车网点击载\
    耗能功转换览活跃新增病确诊亡吨元万亿米克股票涨跌幅货币汇净毛现余款项类别状态结果测试验据标准质污染排频响应延迟请求错误州";
const TRADITIONAL: &str = "數額銷售電產訂單訪問盤開庫潤濃壓氣風時間編號序稱總計區縣業務營資戶員長東車網點載值價溫濕\
    耗能功轉換覽活新增病確診亡噸元萬億股票漲跌幅貨幣匯淨毛現餘款項類別狀態結果測試驗據標準質污染排臺台筆雄";
const JAPANESE: &str = "数額販売電産単価値終始安在庫益濃圧気風時間番号総計区県業務営資戸員長東車点付曜来者台円万億\
    株残項類別状態結果測試験標準質排消実績予算受発荷個人部門都府阪積雪照感染陽性";
const KOREAN: &str = "가각간감강개객거건격결경계고공과관광교구국균금기날내년농누능단당대도동등량력료류률리마망매명\
    목무문물미민발방배번변별보부분비사산상생서성세소속손수순스습시신실액압양업여역연영예오온요용우운울원월위유율이익인일입\
    자작잔장재저적전점접정제조종주중증지진짜차총최추출측치판평표품풍하한합항해현호화확환회름";

/// `words` has a line for each cell that is not ASCII.
pub fn guess(words: &[u8]) -> &'static Encoding {
    let likeliest = by_characters(words).unwrap_or_else(|| detect(words));
    let known = |encoding: &&'static Encoding| {
        let (text, damaged) = encoding.decode_without_bom_handling(words);
        let cells = text.lines().filter(|_| !damaged).take(40);
        cells.filter(|cell| has_known_word(cell)).count()
    };
    // Of equals, the last is taken.
    [
        EUC_KR,
        EUC_JP,
        SHIFT_JIS,
        BIG5,
        GBK,
        WINDOWS_1251,
        WINDOWS_1250,
        WINDOWS_1252,
        likeliest,
    ]
    .into_iter()
    .max_by_key(known)
    .unwrap_or(likeliest)
}

/// The East Asian encoding, if any, in which three in four characters are common ones.
fn by_characters(words: &[u8]) -> Option<&'static Encoding> {
    let scripts = [
        (EUC_JP, [HAN, JAPANESE]),
        (SHIFT_JIS, [HAN, JAPANESE]),
        (BIG5, [HAN, TRADITIONAL]),
        (EUC_KR, ["", KOREAN]),
        (GBK, [HAN, SIMPLIFIED]),
    ];
    let share = |(encoding, lists): (&'static Encoding, [&str; 2])| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(words)?;
        let letters = || text.chars().filter(|c| !c.is_ascii()).take(200);
        let common = letters().filter(|&c| lists.iter().any(|list| list.contains(c)));
        let common = common.count();
        (common > 1).then(|| (100 * common / letters().count(), encoding))
    };
    let best = scripts
        .into_iter()
        .filter_map(share)
        .max_by_key(|entry| entry.0)?;
    (best.0 >= 75).then_some(best.1)
}

/// The detector's guess, unless it rests on signs such as ° and €, or on a letter or two.
fn detect(words: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(words, true);
    let detected = detector.guess(None, Utf8Detection::Deny);
    let western = WINDOWS_1252.decode_without_bom_handling(words).0;
    let letters = words.iter().filter(|byte| !byte.is_ascii()).count();
    let rare = [
        WINDOWS_1254,
        WINDOWS_1257,
        WINDOWS_1258,
        ISO_8859_4,
        ISO_8859_13,
    ];
    // Read as Latin, a Cyrillic word has nothing but accented letters.
    let is_accented = |word: &str| word.chars().count() > 3 && word.chars().all(|c| c >= 'À');
    let unlatin = western.split(|c: char| !c.is_alphabetic()).any(is_accented);
    let is_latin = detected == WINDOWS_1252 || detected == WINDOWS_1250;
    let has_volume = western.contains("m³/") || western.contains("m³\n") || western.contains("m³)");
    if has_only_signs(&western) || rare.contains(&detected) && letters < 3 || is_latin && has_volume
    {
        WINDOWS_1252
    } else if is_latin && unlatin || detected == WINDOWS_1255 && letters < 6 {
        WINDOWS_1251
    } else {
        detected
    }
}

/// Whether all that is not ASCII stands alone and as a sign would: `°C`, `µg/m³`, `£5`.
fn has_only_signs(text: &str) -> bool {
    let letters: Vec<char> = format!(" {text} ").chars().collect();
    letters.windows(3).all(|run| match run[1] {
        '\0'..='\x7F' | '\u{A0}' => true,
        _ if [run[0], run[2]].iter().any(|&c| c > '\u{A0}' && c != '€') => false,
        '²' | '³' => run[0].is_ascii_digit() || "ms".contains(run[0]) && !run[2].is_alphabetic(),
        'º' => "CF".contains(run[2]) || "Nn".contains(run[0]) && !run[2].is_alphabetic(),
        '£' | '¥' => !run[0].is_alphabetic() && !run[2].is_lowercase(),
        sign => "°µ€±§·×‰–—’“”…®©".contains(sign),
    })
}

/// Whether a cell has a word outside ASCII that is usual in a header or a date.
fn has_known_word(cell: &str) -> bool {
    let is_known = |word: &str| {
        let long = word.chars().nth(1).is_some();
        long && !word.is_ascii()
            && (words::hints_at_time(word)
                || words::mentions(word, USUAL_WORDS)
                || word.chars().count() > 3 && date_words::month(word).is_some())
    };
    cell.split(|c: char| !c.is_alphabetic()).any(is_known) || Kind::of(cell) == Kind::Time
}
