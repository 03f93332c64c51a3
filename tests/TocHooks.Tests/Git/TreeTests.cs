using System.Text;
using TocHooks.Files.Repositories;
using TocHooks.Git;
using TocHooks.Trees;

namespace TocHooks.Tests.Git;

public sealed class TreeTests : SandboxTest
{
    [Fact]
    public void The_disk_and_the_index_show_the_same_tree_until_they_differ()
    {
        Programs.RequireUnix();
        Box.Git("init");
        Array.ForEach(["docs/a.md", "docs/deep/er/b.png"], name => Box.Write(name, "staged"));
        File.CreateSymbolicLink(Box.PathOf("docs/link.md"), "a.md");
        Box.Git("add", ".");
        Box.Write("docs/a.md", "edited");
        using var index = new LibraryBackEnd(GitEnvironment.Locate(Box.Folder));
        IFileTree[] trees =
        [
            new WorkTree(Box.Folder),
            new GitTree(GitEnvironment.Locate(Box.Folder), index, [], () => index.Under(["."])),
        ];

        Assert.All(trees, tree =>
        {
            Assert.Equal(
                ["a.md File", "deep Folder", "link.md SymbolicLink"],
                tree.List("docs").Select(entry => $"{entry.Name} {entry.Kind}").Order(StringComparer.Ordinal)
            );
            Assert.Equal("b.png", Assert.Single(tree.List("docs/deep/er")).Name);
        });
        Assert.Equal(["edited", "staged"], trees.Select(tree => Encoding.UTF8.GetString(tree.Read("docs/a.md").Bytes)));
    }
}
