// Nesting and markers. interpixel.h documents the function behind each method.
#ifndef INTERPIXEL_MARKERS_HPP
#define INTERPIXEL_MARKERS_HPP

#include "blob.hpp"

namespace ipx {

inline Result<ipx_pose> pose(const ipx_nest &nest) { return detail::get<ipx_pose>(ipx_nest_get_pose, &nest); }

// A nesting as text.
class NestingText {
public:
    explicit NestingText(uint64_t nesting) { (void)ipx_nesting_get_text(nesting, text_); }
    const char *c_str() const { return text_; }

private:
    char text_[IPX_NESTING_TEXT_SIZE] = {};
};

// The patterns to look for, and the N largest markers of a frame: a contiguous range.
template <size_t PATTERNS, size_t N> class Markers {
public:
    using value_type = ipx_marker;
    using iterator = const ipx_marker *;
    using const_iterator = iterator;

    // Call one of these first.
    Status look_for(const char *const (&texts)[PATTERNS]) { return ipx_patterns_parse(texts, PATTERNS, patterns_, &at_fault_); }
    void look_for(const ipx_pattern (&patterns)[PATTERNS]) {
        for (size_t index = 0; index < PATTERNS; index++) patterns_[index] = patterns[index];
    }

    // Takes the next rows of a finder whose options ask for nesting.
    Status collect_rows(Finder &finder, const ipx_frame &rows) {
        ipx_marker_list list = {patterns_, PATTERNS, markers_, N, count_, left_out_, at_fault_};
        const Status outcome = ipx_finder_collect_markers(finder.get(), &rows, &list);
        count_ = list.count, left_out_ = list.left_out, at_fault_ = list.at_fault;
        return outcome;
    }

    // Finds them in a whole frame.
    Status find(const ipx_frame &pixels, const ipx_classifier &classifier, const ipx_blob_options &options = nesting_options(4), Memory scratch = {}) {
        const bool is_whole = pixels.window.width == 0;
        auto finder = Finder::start(is_whole ? pixels.width : pixels.window.width, is_whole ? pixels.height : pixels.window.height, classifier,
                                    options, std::move(scratch));
        return finder ? collect_rows(*finder, pixels) : Status(finder.status());
    }

    const ipx_marker *data() const { return markers_; }
    const ipx_marker *begin() const { return markers_; }
    const ipx_marker *end() const { return markers_ + count_; }
    const ipx_marker &operator[](size_t index) const { return markers_[index]; }
    size_t size() const { return count_; }
    bool empty() const { return count_ == 0; }
    size_t left_out() const { return left_out_; }
    // The pattern that the last refusal named.
    size_t at_fault() const { return at_fault_; }

private:
    ipx_pattern patterns_[PATTERNS] = {};
    ipx_marker markers_[N] = {};
    size_t count_ = 0, left_out_ = 0, at_fault_ = 0;
};

} // namespace ipx

#endif
