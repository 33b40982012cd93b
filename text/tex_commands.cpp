#include "text/tex_commands.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "text/words.hpp"

namespace kmachine::tex {
namespace {

struct Row {
  std::string_view names;
  TexCommand command;
};

constexpr TexCommand writes(std::string_view text) { return {Action::write, text}; }
constexpr TexCommand drops(std::uint8_t arguments, std::string_view text = "") {
  return {Action::write, text, arguments};
}
constexpr TexCommand means(std::string_view signature, std::string_view body) {
  return {Action::macro, body, 0, signature};
}

// clang-format off
constexpr auto commands = std::to_array<Row>({
  // The symbols of states and programs.
  {"succ succcurlyeq succeq", writes("≻")}, {"prec preccurlyeq preceq", writes("≺")}, {"ll lll Prec llcurly", writes("≪")},
  {"triangleright vartriangleright rhd smalltriangleright", writes("▷")}, {"triangleleft vartriangleleft lhd smalltriangleleft", writes("◁")},
  {"blacktriangleleft LHD", writes("◀")}, {"blacktriangleright RHD", writes("▶")}, {"gg ggg", writes("≫")},
  {"Box square boxempty diamond Diamond lozenge Square mdwhtsquare mdlgwhtsquare qedsymbol openbox", writes("□")}, {"blacksquare", writes("■")},
  {"emptyset varnothing O", writes("∅")}, {"epsilon upepsilon upvarepsilon textepsilon", writes("ε")},
  {"to rightarrow longrightarrow textrightarrow leadsto rightsquigarrow hookrightarrow rarr shortrightarrow rightarrowtail"
   " dashrightarrow rightharpoonup", writes("→")}, {"twoheadrightarrow", writes("→*")},
  {"mapsto longmapsto", writes("↦")}, {"Rightarrow Longrightarrow implies Mapsto Longmapsto rArr", writes("⇒")},
  {"leftarrow gets longleftarrow textleftarrow", writes("←")},
  {"equiv cong", writes("≡")}, {"coloneqq coloneq colonequals", writes(":=")}, {"Coloneqq", writes("::=")}, {"dblcolon", writes("::")},
  {"rightleftharpoons leftrightharpoons triangleq doteq eqdef Leftarrow Leftrightarrow iff", writes("⇌")},
  {"neg lnot textlnot", writes("¬")}, {"land wedge", writes(" ∧ ")}, {"lor vee", writes(" ∨ ")}, {"bmod mod", writes(" mod ")}, {"in", writes(" in ")},
  {"le leq leqslant leqq", writes("≤")}, {"ge geq geqslant geqq", writes("≥")}, {"ne neq", writes("≠")}, {"not", {Action::negation}},
  {"lt textless", writes("<")}, {"gt textgreater", writes(">")},
  {"times ast cdot star cdotp centerdot texttimes textasteriskcentered textperiodcentered", writes("*")}, {"div slash textdiv", writes("/")},
  {"prime textquotesingle textquoteright textquoteleft rq lq", writes("'")}, {"colon vcentcolon", writes(":")}, {"ldotp", writes(".")}, {"ell", writes("ℓ")},
  {"lparen", writes("(")}, {"rparen", writes(")")}, {"lbrack llbracket", writes("[")}, {"rbrack rrbracket", writes("]")},
  {"langle textlangle lang", writes("⟨")}, {"rangle textrangle rang", writes("⟩")}, {"lbrace textbraceleft", writes("{")}, {"rbrace textbraceright", writes("}")},
  {"circlearrowleft", writes("↺")}, {"llangle lAngle", writes("⟨⟨")}, {"rrangle rAngle", writes("⟩⟩")},
  {"mid vert lvert rvert textbar", writes("|")}, {"Vert lVert rVert parallel", writes("||")},
  {"dots ldots cdots vdots ddots dotsc dotsb dotso textellipsis", writes("…")}, {"textbackslash backslash textlambda uplambda lambdaup", writes("λ")},
  {"textendash textminus minus", writes("-")}, {"textemdash", writes("—")}, {"textunderscore textvisiblespace", writes("_")},
  {"bullet textbullet", writes("•")}, {"circ", writes("∘")}, {"checkmark qed qedhere therefore", writes(" ✓ ")},
  {"textquotedbl dq", writes("\"")}, {"textquotedblleft", writes("“")}, {"textquotedblright", writes("”")}, {"enquote say textquote", means("s m", "“#2”")},
  {"guillemotleft guillemetleft", writes("«")}, {"guillemotright guillemetright", writes("»")},

  // Other symbols and letters.
  {"vdash", writes("⊢")}, {"Downarrow", writes("⇓")}, {"downarrow", writes("↓")}, {"uparrow", writes("↑")}, {"bot perp", writes("⊥")}, {"top", writes("⊤")},
  {"oplus", writes("⊕")}, {"otimes", writes("⊗")}, {"sim", writes("∼")}, {"approx", writes("≈")}, {"infty", writes("∞")}, {"forall", writes("∀")},
  {"exists", writes("∃")}, {"cup", writes("∪")}, {"cap", writes("∩")}, {"notin", writes("∉")}, {"subseteq", writes("⊆")},
  {"textasciitilde", writes("~")}, {"textasciicircum", writes("^")}, {"textquestiondown", writes("¿")}, {"textexclamdown", writes("¡")},
  {"i imath", writes("i")}, {"varphi", writes("φ")}, {"varrho", writes("ρ")}, {"upbeta textbeta", writes("β")}, {"TeX", writes("TeX")}, {"LaTeX", writes("LaTeX")},
  {"hat widehat", {Action::math_accent, "\u0302"}}, {"tilde widetilde", {Action::math_accent, "\u0303"}}, {"bar", {Action::math_accent, "\u0304"}},
  {"dot", {Action::math_accent, "\u0307"}}, {"vec", {Action::math_accent, "\u0350"}}, {"char symbol unicode", {Action::character_code}},
  {"ding sqrt reflectbox rotatebox tikz mathchar faIcon pmod usebox", {Action::unknown_symbol}},

  // Space, and what only changes how things look.
  {", ; : > space enspace enskip thinspace medspace thickspace nobreakspace", writes(" ")}, {"quad qquad hfill hfil dotfill hrulefill", writes("  ")},
  {"hspace mspace", drops(1, " ")}, {"mkern kern mskip hskip vskip", {Action::dimension}},
  {"! / @ displaystyle textstyle scriptstyle scriptscriptstyle limits nolimits nonumber notag allowbreak allowdisplaybreaks displaybreak"
   " negthinspace negmedspace negthickspace joinrel strut mathstrut null unskip ignorespaces leavevmode nobreak nolinebreak nopagebreak"
   " tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge rm tt sf it bf sc sl em cal ttfamily sffamily rmfamily"
   " bfseries itshape normalfont selectfont boldmath unboldmath normalcolor centering raggedright raggedleft arraybackslash noindent indent"
   " relax xspace protect long protected noexpand empty NoValue BooleanTrue BooleanFalse delimsize footnotemark pause vfill sloppy appendix"
   " hline hdashline toprule midrule bottomrule endhead endfirsthead endfoot endlastfoot maketitle tableofcontents smallskip medskip bigskip"
   " hrule vline noLine singleLine doubleLine dashedLine", writes("")},
  {"left right middle big Big bigg Bigg bigl bigr bigm Bigl Bigr Bigm biggl biggr Biggl Biggr mleft mright", {Action::delimiter}},
  {"begingroup bgroup", {Action::begin_group}}, {"endgroup egroup", {Action::end_group}},

  // Commands whose arguments are not part of the text. Struck text is among them: its writer took it back.
  {"cancel bcancel xcancel sout xout st msout stkout hcancel textst deleted", drops(1)},
  {"label ref eqref pageref cref Cref autoref cite index vspace phantom hphantom vphantom color cellcolor rowcolor arrayrulecolor pagecolor cline"
   " hhline noalign footnote footnotetext marginpar todo includegraphics usetikzlibrary pagestyle"
   " thispagestyle title author date thanks hypersetup geometry tcbset tikzset tikzmark captionsetup theoremstyle stepcounter refstepcounter"
   " newcounter newlength linespread fontfamily selectlanguage usemintedstyle RightLabel LeftLabel includecomment", drops(1)},
  {"setlength addtolength setcounter addtocounter numberwithin fontsize colorlet newunicodechar DeclareUnicodeCharacter", drops(2)},
  {"definecolor addcontentsline rowcolors", drops(3)}, {"DeclareMathSymbol", drops(4)}, {"cmidrule", means("o d() m", "")}, {"url", {Action::address}},

  // Commands that show one of their arguments.
  {"text textrm textsf texttt textbf textit textsc textsl textup textmd textnormal emph mbox hbox ensuremath operatorname"
   " mathrm mathsf mathtt mathbf mathit mathcal mathscr mathbb mathfrak mathnormal boldsymbol bm pmb mathrel mathbin mathop mathord"
   " mathopen mathclose mathpunct mathinner hl", {Action::font}},
  {"textcolor mathcolor colorbox foreignlanguage", means("o m m", "\\text{#3}")}, {"fcolorbox", means("o m o m m", "\\fbox{#5}")},
  {"scalebox", means("m o m", "{#3}")}, {"raisebox", means("m o o m", "{#4}")}, {"parbox", means("o o o m m", "{#5}")},
  {"makebox smash makecell shortstack mathmakebox mathclap mathllap mathrlap", means("o o m", "{#3}")}, {"framebox", means("d() o o m", "\\fbox{#4}")},
  {"resizebox multicolumn", means("s m m m", "{#4}")}, {"multirow", means("o m o m o m", "{#6}")},
  {"href hyperlink hypertarget adjustbox", means("m m", "{#2}")}, {"bbox", means("o m", "{#2}")},
  {"only uncover onslide visible alert", means("d<> g", "\\IfValueT{#2}{#2}")}, {"mathchoice", means("m m m m", "{#1}")},
  {"cancelto replaced texorpdfstring", means("m m", "{#1}")}, {"AtBeginDocument", means("m", "#1")}, {"mathpalette", means("m m", "#1\\textstyle{#2}")},
  {"textsuperscript", means("m", "^{#1}")}, {"textsubscript", means("m", "_{#1}")},
  {"fbox boxed", {Action::box}}, {"underline uline underbar ul", {Action::underline}}, {"rule", {Action::drawn_rule}},
  {"underbrace overbrace underbracket overbracket", {Action::brace}},

  // Labels on arrows.
  {"@label", {Action::arrow_label}}, {"overset underset stackrel", {Action::stacked}},
  {"xrightarrow xmapsto xRightarrow xlongrightarrow xLongrightarrow xhookrightarrow xlongmapsto xrightsquigarrow", {Action::labelled_arrow}},
  {"xtwoheadrightarrow", means("", "\\xrightarrow[*]")},

  // The parts of a document, and inference rules.
  {"part chapter section subsection subsubsection paragraph subparagraph question problem frametitle", {Action::heading}}, {"item", {Action::item}},
  {"intertext shortintertext", {Action::own_line}}, {"tag", {Action::tag}}, {"caption", {Action::caption}}, {"captionof", means("m", "\\caption")},
  {"\\ newline linebreak par cr tabularnewline newpage clearpage pagebreak DisplayProof", {Action::row_break}}, {"hookleftarrow", {Action::glue}},
  {"overline", {Action::rule_bar}}, {"frac dfrac tfrac cfrac nicefrac sfrac inferrule inference", {Action::fraction}}, {"infer", {Action::inference}},
  {"AxiomC UnaryInfC BinaryInfC TrinaryInfC AXC UIC BIC TIC hypo", means("m", R"(\par\overline{#1}\par)")},
  {"verb Verb lstinline mintinline mint", {Action::inline_verbatim}},
  {"input include subfile lstinputlisting verbatiminput VerbatimInput", {Action::include}}, {"inputminted", means("o m", "\\verbatiminput")},
  {"import subimport", means("s m m", "\\input{#2/#3}")}, {"documentclass usepackage RequirePackage LoadClass", {Action::package}},
});
// clang-format on

}  // namespace

const TexCommand* tex_command(std::string_view name) {
  static const auto by_name = [] {
    std::unordered_map<std::string_view, TexCommand> all{{" ", writes(" ")}, {"\t", writes(" ")}};
    for (const Row& row : commands) {
      for (const std::string_view spelling : split(row.names)) all.emplace(spelling, row.command);
    }
    return all;
  }();
  const auto found = by_name.find(name);
  return found == by_name.end() ? nullptr : &found->second;
}

TexEnvironment tex_environment(std::string_view name) {
  if (is_among(name, "tabular* tabularx tabulary xltabular")) return {Setting::table, 2};
  if (name.ends_with('*')) name.remove_suffix(1);
  if (is_among(name,
               "align aligned flalign gather gathered lgathered equation eqnarray multline multlined split "
               "displaymath math matrix smallmatrix cases dcases mathpar dmath"))
    return {Setting::math};
  if (is_among(name, "array subarray alignat alignedat xalignat IEEEeqnarray NiceArray empheq"))
    return {Setting::math, 1};
  if (is_among(name, "tabular longtable supertabular xtabular tblr longtblr tabu NiceTabular"))
    return {Setting::table, 1};
  if (is_among(name, "verbatim Verbatim BVerbatim LVerbatim spverbatim lstlisting alltt"))
    return {Setting::verbatim};
  if (is_among(name, "minted tcblisting")) return {Setting::verbatim, 1};
  if (is_among(name, "comment filecontents")) return {Setting::comment};
  if (is_among(name, "adjustwidth wrapfigure wraptable list")) return {Setting::text, 2};
  const bool has_argument =
      is_among(name, "minipage multicols adjustbox spacing subfigure column otherlanguage");
  return {Setting::text, static_cast<std::uint8_t>(has_argument ? 1 : 0)};
}

bool follows_a_stack(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" $&"), text.size()));
  const std::vector<std::string_view> signs =
      split(R"(≻ ≺ ≪ ▷ ◁ ◀ |> < > ; , : \succ \prec \ll \triangle \rhd \lhd)");
  return std::any_of(signs.begin(), signs.end(),
                     [&](std::string_view sign) { return text.starts_with(sign); });
}

bool is_dimension(std::string_view text) {
  const std::size_t unit_at = text.find_first_not_of("+-., 0123456789");
  if (unit_at == std::string_view::npos) return false;
  const std::string_view unit = text.substr(unit_at, text.find_last_not_of(' ') + 1 - unit_at);
  if (unit.starts_with('\\')) {
    return unit.find(' ') == std::string_view::npos &&
           (unit.ends_with("width") || unit.ends_with("skip") || unit.ends_with("amount") || unit == "\\jot");
  }
  return text.find_first_of("0123456789") < unit_at && is_among(unit, "pt em ex mm cm in mu bp pc sp px");
}

}  // namespace kmachine::tex
