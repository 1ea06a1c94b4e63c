//! logos, with its default features.

macro_rules! loops {
    ($workload:literal) => {
        use bench_harness::{Entry, Record, collecting_entries, kind, pulling_entries};

        fn push_all(text: &str, records: &mut Vec<Record>) {
            records.clear();
            for (token, span) in Token::lexer(text).spanned() {
                let (start, end) = (span.start as u32, span.end as u32);
                records.push(Record {
                    start,
                    end,
                    kind: kind!(token),
                });
            }
        }

        pub fn entries() -> Vec<Entry> {
            let collecting = collecting_entries!(
                "logos",
                $workload,
                Vec::new(),
                push_all,
                |digest, records| { Record::fold(digest, &records[..]) }
            );
            let fresh = bench_harness::entries!("logos", $workload,
                Fresh => |text| bench_harness::fresh(
                    move || {
                        let mut records = Vec::new();
                        push_all(text, &mut records);
                        records
                    },
                    |records| records,
                ),
            );
            [pulling_entries!("logos", $workload), collecting, fresh].concat()
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/workloads.rs"));
