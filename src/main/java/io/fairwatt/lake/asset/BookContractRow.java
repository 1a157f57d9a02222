package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import io.fairwatt.model.book.SignedContract;
import java.io.Serializable;

@Table(
    name = "book_contracts",
    key = "contract",
    csv = false,
    about = "The signed contracts. Earlier terms stay in the table's earlier Delta versions.")
public record BookContractRow(SignedContract signed) implements Serializable {}
