using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Tocs.Lists;

/// <summary>The words that people put over a TOC.</summary>
internal static class ContentsTitles
{
    private static readonly HashSet<string> Words =
    [
        .. (
            "contents,content,table of contents,table of content,toc,index,outline,sections,navigation,quick links,jump to,on this page,"
            + "in this page,in this document,in this guide,in this article,inhalt,inhaltsverzeichnis,inhoud,inhoudsopgave,sommaire,sommario,"
            + "table des matières,índice,indice,contenido,contenidos,tabla de contenidos,sumário,conteúdo,spis treści,obsah,daftar isi,"
            + "содержание,оглавление,зміст,içindekiler,目录,目錄,目次,목차"
        )
            .Split(',')
            .Select(Likeness.LettersAndDigits),
    ];

    public static bool Has(string text) => Words.Contains(Likeness.LettersAndDigits(HeadingNumbers.Without(Spacing.Merge(text))));

    /// <summary>Whether such a title stands above a line, with no more than tags, anchors and an underline between.</summary>
    public static bool IsAbove(int line, SourceText source)
    {
        const int MostLines = 4;
        for (
            var (above, passed) = (source.TextAbove(line), 0);
            above >= 0 && passed < MostLines;
            (above, passed) = (source.TextAbove(above), passed + 1)
        )
        {
            var text = source[above].Length > Limits.HeadingBytes ? "long" : Piece.Visible(Html.Pieces(source[above].ToString()));
            if (text.Any(char.IsLetter))
            {
                return Has(text);
            }
        }

        return false;
    }
}
